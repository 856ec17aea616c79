import type { ReactNode } from 'react'
import { detach, type Highlighter } from './lines.js'

// A virtual list mounts a block again and again. These are the colours of the blocks last shown.

/** Characters of code in all of them. Each costs some tens of bytes. */
const maxLength = 300_000
/** A shorter block is coloured within one render anyway. */
const minLength = 500

interface Finished {
  highlight: Highlighter
  hasLineNumbers: boolean
  children: ReactNode
}

/** In the order of their last use. */
const blocks = new Map<string, Finished>()
let length = 0

export function recall(
  text: string,
  highlight: Highlighter | undefined,
  hasLineNumbers: boolean,
): ReactNode {
  const block = text.length < minLength ? undefined : blocks.get(text)
  const isAlike = block?.highlight === highlight && block?.hasLineNumbers === hasLineNumbers
  return isAlike ? block.children : undefined
}

export function remember(text: string, block: Finished): void {
  if (text.length < minLength || text.length > maxLength) return
  if (!blocks.delete(text)) length += text.length
  blocks.set(detach(text), block)
  for (const oldest of blocks.keys()) {
    if (length <= maxLength) break
    blocks.delete(oldest)
    length -= oldest.length
  }
}
