import { splitLines } from '../../base/lines.js'
import { detach } from '../../components/controls/lines.js'
import type { KnownTokens } from './block-tokens.js'
import type { Language } from './languages.js'

// A virtual list mounts a block again and again. These are the tokens of the blocks last shown.

/** Characters of code in all of them. Each costs some tens of bytes. */
const maxLength = 300_000

/** In the order of their last use. */
const blocks = new Map<string, { language: Language; tokens: KnownTokens }>()
let length = 0

export function recall(text: string, language: Language): KnownTokens | undefined {
  const block = blocks.get(text)
  return block?.language === language ? block.tokens : undefined
}

export function remember(written: string, language: Language, known: KnownTokens): void {
  if (known.text.length > maxLength) return
  const text = detach(written)
  if (!blocks.delete(text)) length += text.length
  const count = splitLines(text).length
  blocks.set(text, { language, tokens: { text, lines: known.lines.slice(0, count) } })
  for (const oldest of blocks.keys()) {
    if (length <= maxLength) break
    blocks.delete(oldest)
    length -= oldest.length
  }
}
