import type { Meta, StoryObj } from '@storybook/react-vite'
import { hardenReactMarkdown, type HardenProps } from 'hardmark'
import ReactMarkdown from 'react-markdown'
import { policy } from '../samples.js'
import { emptyLists, policyRows, showCode, toArgTypes } from './rows.js'

const Markdown = hardenReactMarkdown(ReactMarkdown)
const text =
  'A [listed link](https://docs.example/guide), [another](https://other.example/) and ![an image](https://other.example/a.png).'

const example = (props: string) => `import { hardenReactMarkdown } from 'hardmark'
import ReactMarkdown from 'react-markdown'

const Markdown = hardenReactMarkdown(ReactMarkdown)

<Markdown${props}
>
  {text}
</Markdown>`

export default {
  title: 'Props/hardenReactMarkdown',
  tags: ['autodocs'],
  render: (props) => (
    <div className="hardmark">
      <Markdown {...props}>{text}</Markdown>
    </div>
  ),
  argTypes: toArgTypes(policyRows),
  parameters: showCode(example),
} satisfies Meta<HardenProps>

export const Example: StoryObj<HardenProps> = { args: { ...policy, ...emptyLists } }
