import { BlockPolicy, hardenReactMarkdown } from 'hardmark'
import { Component, useState } from 'react'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import remarkGfm from 'remark-gfm'
import { policy } from './samples.js'

const Markdown = hardenReactMarkdown(ReactMarkdown)

const sample = `Paste markdown here, or pick a file. The policy is under **Controls**.

A [listed link](https://docs.example/guide/start) and an [unlisted one](https://other.example/).

![A tracking pixel](https://other.example/pixel.png?chat=secret)
`

const blockPolicy = { control: 'inline-radio', options: Object.values(BlockPolicy) }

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
}

export const Playground = {}
export const Indicator = { name: 'Block policy: indicator' }
export const TextOnly = {
  name: 'Block policy: text-only',
  args: { linkBlockPolicy: 'text-only', imageBlockPolicy: 'text-only' },
}
export const Remove = {
  name: 'Block policy: remove',
  args: { linkBlockPolicy: 'remove', imageBlockPolicy: 'remove' },
}

function Editor({ options }) {
  const [text, setText] = useState(sample)
  const pick = async ({ target: { files } }) => files[0] && setText(await files[0].text())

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

function Result({ text, options }) {
  const [blocked, setBlocked] = useState([])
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
class OptionErrors extends Component {
  state = {}

  static getDerivedStateFromError(error) {
    return { error }
  }

  render() {
    return this.state.error ? <p role="alert">{this.state.error.message}</p> : this.props.children
  }
}
