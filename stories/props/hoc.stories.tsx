import type { Meta, StoryObj } from '@storybook/react-vite'
import { hardenReactMarkdown, type HardenProps } from 'hardmark'
import ReactMarkdown from 'react-markdown'
import { policy } from '../samples.js'
import { policyRows, toArgTypes } from './rows.js'

const Markdown = hardenReactMarkdown(ReactMarkdown)

export default {
  title: 'Props/hardenReactMarkdown',
  tags: ['autodocs'],
  render: (props) => (
    <div className="hardmark">
      <Markdown {...props}>
        A [listed link](https://docs.example/guide) and [another](https://other.example/).
      </Markdown>
    </div>
  ),
  argTypes: toArgTypes(policyRows),
} satisfies Meta<HardenProps>

export const Example: StoryObj<HardenProps> = { args: policy }
