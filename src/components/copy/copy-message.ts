'use client'

import { flushSync } from 'react-dom'
import { reject } from '../../base/check.js'
import { toMarkdown } from './block-markdown.js'
import { toHtml } from './clean-html.js'
import { writeClipboard } from './clipboard.js'
import { readPage } from './read-page.js'
import { unparsed } from './sources.js'

/**
 * Copies what the reader sees of a message, as HTML and as markdown. `root` is the element that the
 * message's `ref` gets. Call it from a click. The promise is rejected if the browser refuses.
 */
export async function copyMessage(root: Element): Promise<void> {
  if (root?.nodeType !== Node.ELEMENT_NODE) reject('root', root, "the element of a message's `ref`")
  const waiting = root.querySelectorAll('[data-hardmark=unparsed]')
  if (waiting.length > 0) {
    // In an effect, React could not render at once.
    await Promise.resolve()
    flushSync(() => waiting.forEach(({ parentElement }) => unparsed.get(parentElement!)?.()))
  }
  const tree = readPage(root)
  const isCopied = await writeClipboard(toMarkdown(tree), toHtml(tree))
  if (!isCopied) throw new Error('hardmark: the browser refused to copy the message.')
}
