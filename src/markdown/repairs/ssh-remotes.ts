import { matchAt } from '../../base/lines.js'
import type { Passage } from '../micromark/rule.js'
import { readAsNode, reshape } from '../micromark/shapes.js'
import { childrenOf, endOf, startOf, textBlocks, type AnyNode } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'

/** What follows the host of a remote: `:team/app`, `:app.git` or `:~/`. */
const path = /:[\w.~-]{0,99}(?:\/|\.git)/y
/** The other way to write one. */
const url = /ssh:\/\/[\w.-]{1,99}@[\w.-]{1,250}/y

/** `git@code.example:team/app.git` is no mail address. */
export const sshRemotes: Syntax = {
  sign: /@[\w.-]{1,250}:|ssh:/,
  rules: [
    readAsNode('s', ({ source, offset }) => matchAt(url, source, offset), toInert),
    reshape((block, passage) => textBlocks.has(block.type) && unlink(block, passage)),
  ],
}

function toInert(value: string) {
  return { type: 'hardmarkInert', children: [{ type: 'text', value }] }
}

function unlink(node: AnyNode, passage: Passage): void {
  const { source } = passage
  const isAddress =
    node.type === 'link' && node.url.startsWith('mailto:') && /\w/.test(source[startOf(node)]!)
  if (isAddress && matchAt(path, source, endOf(node)))
    Object.assign(node, { type: 'hardmarkInert' })
  else for (const child of childrenOf(node)) unlink(child, passage)
}
