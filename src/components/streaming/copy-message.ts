'use client'

import { reject } from '../../base/check.js'
import { toMarkdown } from '../controls/copy/block-markdown.js'
import { toHtml } from '../controls/copy/clean-html.js'
import { writeClipboard } from '../controls/copy/clipboard.js'
import { readPage } from '../controls/copy/read-page.js'
import { parseNow } from './lazy/idle.js'

/**
 * Copies what the reader sees of a message, as HTML and as markdown. `root` is the element that the
 * message's `ref` gets. Call it from a click. The promise is rejected if the browser refuses.
 */
export async function copyMessage(root: Element): Promise<void> {
  if (root?.nodeType !== Node.ELEMENT_NODE) reject('root', root, "the element of a message's `ref`")
  if (root.querySelector('[data-hardmark=unparsed]')) await parseNow(root)
  const tree = readPage(root)
  const isCopied = await writeClipboard(toMarkdown(tree), toHtml(tree))
  if (!isCopied) throw new Error('hardmark: the browser refused to copy the message.')
}
