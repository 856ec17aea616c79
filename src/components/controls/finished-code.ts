import type { ReactNode } from 'react'
import { detach, type Highlighter } from './lines.js'

// A virtual list mounts a block again and again. These are the colours of the blocks last shown.

/** Characters of code in all of them. Each costs some tens of bytes. */
const maxLength = 300_000
/** A shorter block is coloured within one render anyway. */
const minLength = 500

/** In the order of their last use. */
const blocks = new Map<string, { highlight: Highlighter; children: ReactNode }>()
let length = 0

export function recall(text: string, highlight: Highlighter | undefined): ReactNode {
  const block = text.length < minLength ? undefined : blocks.get(text)
  return block?.highlight === highlight ? block?.children : undefined
}

export function remember(text: string, highlight: Highlighter, children: ReactNode): void {
  if (text.length < minLength || text.length > maxLength) return
  if (!blocks.delete(text)) length += text.length
  blocks.set(detach(text), { highlight, children })
  for (const oldest of blocks.keys()) {
    if (length <= maxLength) break
    blocks.delete(oldest)
    length -= oldest.length
  }
}
