'use client'

import { StreamingMarkdown } from 'hardmark'

export function WithUtilities() {
  return (
    <StreamingMarkdown
      id="utilities"
      className="leading-10"
      components={{ h1: ({ children }) => <h1 className="mb-10 text-5xl">{children}</h1> }}
    >
      {'# Large\n\nText'}
    </StreamingMarkdown>
  )
}
