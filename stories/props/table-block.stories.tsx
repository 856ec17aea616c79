import type { Meta, StoryObj } from '@storybook/react-vite'
import { StreamingMarkdown, TableBlock, type TableBlockProps } from 'hardmark'
import { showCode, toArgTypes, type Rows } from './rows.js'

const rows: Rows<Pick<TableBlockProps, 'actions' | 'children' | 'className' | 'node'>> = {
  children: ['ReactNode', 'The head and the body'],
  actions: ['ReactNode', 'Your own buttons, which are shown before ours'],
  node: ['Element', 'The table in the safe tree, which its buttons read'],
  className: ['string', 'Goes to the `table`, as does any other attribute'],
}

const example = (
  props: string,
) => `import { StreamingMarkdown, TableBlock, type TableBlockProps } from 'hardmark'

const Table = (table: TableBlockProps) => <TableBlock {...table}${props.replace('\n ', '')} />

<StreamingMarkdown components={{ table: Table }}>{text}</StreamingMarkdown>`

export default {
  title: 'Props/TableBlock',
  tags: ['autodocs'],
  render: ({ className }) => (
    <StreamingMarkdown
      components={{ table: (table) => <TableBlock {...table} className={className} /> }}
    >
      {'| Item | Cost |\n| --- | --: |\n| Tea | 3 |'}
    </StreamingMarkdown>
  ),
  argTypes: toArgTypes(rows),
  parameters: showCode(example),
} satisfies Meta<TableBlockProps>

export const Example: StoryObj<TableBlockProps> = {}
