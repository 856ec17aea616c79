'use client'

import { StreamingMarkdown } from 'hardmark'
import { components } from './anchor'

export default function Page() {
  return <StreamingMarkdown components={components}>{'See [parts](/parts).'}</StreamingMarkdown>
}
