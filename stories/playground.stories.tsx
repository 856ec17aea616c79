import type { Meta, StoryObj } from '@storybook/react-vite'
import { BlockPolicy, hardenReactMarkdown, type BlockedUrl, type HardenOptions } from 'hardmark'
import { Component, useState, type ChangeEvent, type ReactNode } from 'react'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import remarkGfm from 'remark-gfm'
import { policy } from './samples.js'

const Markdown = hardenReactMarkdown(ReactMarkdown)

const sample = `Paste markdown here, or pick a file. The policy is under **Controls**.

A [listed link](https://docs.example/guide/start) and an [unlisted one](https://other.example/).

![A tracking pixel](https://other.example/pixel.png?chat=secret)
`

type Story = StoryObj<HardenOptions>

const blockPolicy = { control: 'inline-radio' as const, options: Object.values(BlockPolicy) }

export default {
  title: 'Playground',
  render: (options) => <Editor options={options} />,
  args: {
    ...policy,
    allowDataImages: false,
    allowedProtocols: [],
    blockedProtocols: [],
    stripParams: ['utm_*'],
    linkBlockPolicy: 'indicator',
    imageBlockPolicy: 'indicator',
  },
  argTypes: { linkBlockPolicy: blockPolicy, imageBlockPolicy: blockPolicy },
} satisfies Meta<HardenOptions>

export const Playground: Story = {}
export const Indicator: Story = { name: 'Block policy: indicator' }
export const TextOnly: Story = {
  name: 'Block policy: text-only',
  args: { linkBlockPolicy: 'text-only', imageBlockPolicy: 'text-only' },
}
export const Remove: Story = {
  name: 'Block policy: remove',
  args: { linkBlockPolicy: 'remove', imageBlockPolicy: 'remove' },
}

function Editor({ options }: { options: HardenOptions }) {
  const [text, setText] = useState(sample)

  async function pick({ target }: ChangeEvent<HTMLInputElement>) {
    const file = target.files?.[0]
    if (file) setText(await file.text())
  }

  return (
    <div className="columns">
      <div>
        <label className="label" htmlFor="source">
          Markdown
        </label>
        <textarea
          id="source"
          className="source"
          rows={18}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <input type="file" aria-label="Markdown file" accept=".md,.markdown,.txt" onChange={pick} />
      </div>
      {/* Each URL is reported once for a mount, so a new input gets a new mount and a new list. */}
      <OptionErrors key={JSON.stringify([text, options])}>
        <Result text={text} options={options} />
      </OptionErrors>
    </div>
  )
}

function Result({ text, options }: { text: string; options: HardenOptions }) {
  const [blocked, setBlocked] = useState<BlockedUrl[]>([])
  return (
    <div>
      <h2 className="label">Blocked: {blocked.length}</h2>
      <ul
        className="source"
        style={{ maxHeight: '9rem', overflow: 'auto', listStyle: 'none' }}
        tabIndex={0}
      >
        {blocked.map(({ url, kind, reason }) => (
          <li key={kind + url}>
            {kind}, {reason}: {url}
          </li>
        ))}
      </ul>
      <h2 className="label">Rendered</h2>
      <div className="hardmark">
        <Markdown
          {...options}
          remarkPlugins={[remarkGfm]}
          rehypePlugins={[rehypeRaw]}
          onBlocked={(entry) => setBlocked((list) => [...list, entry])}
        >
          {text}
        </Markdown>
      </div>
    </div>
  )
}

/** Shows the message for a wrong option, and keeps the editor's text. */
class OptionErrors extends Component<{ children: ReactNode }> {
  state: { error?: Error } = {}

  static getDerivedStateFromError(error: Error) {
    return { error }
  }

  render() {
    return this.state.error ? <p role="alert">{this.state.error.message}</p> : this.props.children
  }
}
