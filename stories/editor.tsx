import {
  hardenReactMarkdown,
  StreamingMarkdown,
  useSmoothText,
  type BlockedUrl,
  type HardenOptions,
} from 'hardmark'
import { code } from 'hardmark/code/worker'
import { math } from 'hardmark/math'
import { mermaid } from 'hardmark/mermaid'
import { useEffect, useState, type ChangeEvent } from 'react'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import remarkGfm from 'remark-gfm'
import { OptionErrors } from './option-errors.js'
import { Player } from './player.js'
import { playground } from './samples.js'

export type Options = HardenOptions & {
  component: 'StreamingMarkdown' | 'hardenReactMarkdown'
} & Record<'smooth' | 'animated' | 'caret' | 'repair' | 'breaks' | 'lineNumbers', boolean>

const Markdown = hardenReactMarkdown(ReactMarkdown)

/** Each story mounts an editor of its own, which starts with the text of the last. */
let lastText = playground

/** A text that is pasted or picked streams from its start. */
export function Editor({ options }: { options: Options }) {
  const [text, setText] = useState(lastText)
  const [run, setRun] = useState(0)
  const isHoc = options.component === 'hardenReactMarkdown'
  const restart = () => setRun((count) => count + 1)
  useEffect(() => {
    lastText = text
  }, [text])

  async function pick({ target }: ChangeEvent<HTMLInputElement>) {
    const file = target.files?.[0]
    if (!file) return
    setText(await file.text())
    restart()
    // Otherwise the same file is no change.
    target.value = ''
  }

  return (
    <div className="columns">
      <div>
        <label className="label" htmlFor="source">
          Paste an answer
        </label>
        <textarea
          id="source"
          className="source"
          rows={18}
          value={text}
          onChange={(event) => setText(event.target.value)}
          onPaste={restart}
        />
        <input type="file" aria-label="Markdown file" accept=".md,.markdown,.txt" onChange={pick} />
      </div>
      <div>
        <Player run={run} text={text}>
          {(soFar, isStreaming, rewinds) => (
            // Each URL is reported once for a mount, so a new input or a step back gets a new mount and list.
            // The HOC also reports half-written URLs, so its list starts again when the stream ends.
            <OptionErrors
              key={JSON.stringify([options, text, run, rewinds, isHoc && isStreaming])}
              options={options}
            >
              <Result text={soFar} isStreaming={isStreaming} options={options} />
            </OptionErrors>
          )}
        </Player>
      </div>
    </div>
  )
}

interface ResultProps {
  text: string
  isStreaming: boolean
  options: Options
}

function Result({ text, isStreaming, options }: ResultProps) {
  const { component, smooth, animated, caret, repair, breaks, lineNumbers, ...policy } = options
  const paced = useSmoothText(text, isStreaming)
  const shown = smooth ? paced : { text, isStreaming }
  const [blocked, setBlocked] = useState<BlockedUrl[]>([])
  const onBlocked = (entry: BlockedUrl) => setBlocked((list) => [...list, entry])

  return (
    <>
      {component === 'StreamingMarkdown' ? (
        <StreamingMarkdown
          {...policy}
          {...{ animated, caret, repair, breaks, lineNumbers, onBlocked }}
          isStreaming={shown.isStreaming}
          plugins={{ code, math, mermaid }}
          controls={{ code: { wrap: true } }}
        >
          {shown.text}
        </StreamingMarkdown>
      ) : (
        <div className="hardmark">
          <Markdown
            {...policy}
            remarkPlugins={[remarkGfm]}
            rehypePlugins={[rehypeRaw]}
            onBlocked={onBlocked}
          >
            {shown.text}
          </Markdown>
        </div>
      )}
      <h2 className="label blocked">Blocked: {blocked.length}</h2>
      {blocked.length > 0 && (
        <ul className="source blocked-list" tabIndex={0}>
          {blocked.map(({ url, kind, reason }) => (
            <li key={kind + url}>
              {kind}, {reason}: {url}
            </li>
          ))}
        </ul>
      )}
    </>
  )
}
