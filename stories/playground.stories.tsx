import type { Meta, StoryObj } from '@storybook/react-vite'
import { BlockPolicy } from 'hardmark'
import { Editor, type Options } from './editor.js'
import { policy } from './samples.js'

type Story = StoryObj<Options>

const oneOf = (options: string[]) => ({ control: 'inline-radio' as const, options })
const blockPolicy = oneOf(Object.values(BlockPolicy))

export default {
  title: 'Playground',
  render: (options) => <Editor options={options} />,
  args: {
    component: 'StreamingMarkdown',
    smooth: false,
    animated: true,
    caret: true,
    repair: true,
    breaks: false,
    lineNumbers: false,
    ...policy,
    allowedLinkPrefixes: ['*'],
    allowDataImages: true,
    allowedProtocols: [],
    blockedProtocols: [],
    stripParams: ['utm_*'],
    linkBlockPolicy: 'indicator',
    imageBlockPolicy: 'indicator',
  },
  argTypes: {
    component: oneOf(['StreamingMarkdown', 'hardenReactMarkdown']),
    linkBlockPolicy: blockPolicy,
    imageBlockPolicy: blockPolicy,
  },
} satisfies Meta<Options>

export const Playground: Story = {}

export const Hoc: Story = {
  name: 'hardenReactMarkdown',
  args: { component: 'hardenReactMarkdown', ...policy },
}

export const Indicator: Story = { name: 'Block policy: indicator', args: policy }

export const TextOnly: Story = {
  name: 'Block policy: text-only',
  args: { ...policy, linkBlockPolicy: 'text-only', imageBlockPolicy: 'text-only' },
}

export const Remove: Story = {
  name: 'Block policy: remove',
  args: { ...policy, linkBlockPolicy: 'remove', imageBlockPolicy: 'remove' },
}
