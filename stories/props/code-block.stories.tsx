import type { Meta, StoryObj } from '@storybook/react-vite'
import { CodeBlock, type CodeBlockProps } from 'hardmark'
import { toArgTypes, type Rows } from './rows.js'

const rows: Rows<CodeBlockProps> = {
  code: ['string', 'The content of the fence, with no last line end'],
  language: ['string', 'Its label, its grammar and the extension of its file'],
  meta: ['string', 'What follows the language. It is not shown'],
  isIncomplete: ['boolean', 'Whether the fence is still being written'],
  actions: ['ReactNode', 'Your own buttons, which are shown before ours'],
}

export default {
  title: 'Props/CodeBlock',
  tags: ['autodocs'],
  render: (props) => (
    <div className="hardmark">
      <CodeBlock {...props} />
    </div>
  ),
  argTypes: toArgTypes(rows),
} satisfies Meta<CodeBlockProps>

export const Example: StoryObj<CodeBlockProps> = { args: { code: 'npm test', language: 'sh' } }
