import { StreamingMarkdown, useSmoothText } from 'hardmark'

interface Stream {
  text: string
  isStreaming: boolean
}

/** One stream, with and without `useSmoothText`. */
export function SmoothComparison({ text, isStreaming }: Stream) {
  const smooth = useSmoothText(text, isStreaming)
  return (
    <div className="columns">
      <Side name="With useSmoothText" {...smooth} />
      <Side name="As it arrives" text={text} isStreaming={isStreaming} />
    </div>
  )
}

function Side({ name, text, isStreaming }: Stream & { name: string }) {
  return (
    <section aria-label={name}>
      <h2 className="label">{name}</h2>
      <StreamingMarkdown isStreaming={isStreaming} caret>
        {text}
      </StreamingMarkdown>
    </section>
  )
}
