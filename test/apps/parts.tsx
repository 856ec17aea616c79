'use client'

import { StreamingMarkdown } from 'hardmark'
import { math } from 'hardmark/math'
import { useState } from 'react'

const text = '# Parts\n\nPress <span title="key">Enter</span>.\n\nIt takes $2^n$ steps.'

/** A message that needs both parts that load on demand, and a button that adds another. */
export default function Parts() {
  const [count, setCount] = useState(1)
  return (
    <>
      <button onClick={() => setCount(count + 1)}>More</button>
      {Array.from({ length: count }, (_, index) => (
        <StreamingMarkdown key={index} plugins={{ math }}>
          {text}
        </StreamingMarkdown>
      ))}
    </>
  )
}
