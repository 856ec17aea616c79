import { StreamingMarkdown } from 'hardmark'
import { code } from 'hardmark/code'
import { math } from 'hardmark/math'
import { mermaid } from 'hardmark/mermaid'
import 'katex/dist/katex.min.css'
import { useState } from 'react'
import { Message } from './message'

export function App() {
  const [text, setText] = useState('')
  const [isStreaming, setIsStreaming] = useState(false)

  async function ask() {
    const answer = await (await fetch('/answer.md')).text()
    setIsStreaming(true)
    for (let end = 0; end < answer.length + 8; end += 8) {
      setText(answer.slice(0, end))
      await new Promise((resolve) => setTimeout(resolve, 20))
    }
    setIsStreaming(false)
  }

  return (
    <>
      <button onClick={ask}>Send</button>
      <section id="chat">
        <StreamingMarkdown
          isStreaming={isStreaming}
          plugins={{ code, math, mermaid }}
          controls={{ code: { download: true } }}
          animated
          lineNumbers
          linkSafety={{ enabled: true }}
        >
          {text}
        </StreamingMarkdown>
      </section>
      <section id="readme">
        <Message text={text} isStreaming={isStreaming} />
      </section>
    </>
  )
}
