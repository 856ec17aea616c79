import type { PhrasingContent, Root, Text } from 'mdast'
import { childrenOf, withChildren, type AnyNode } from '../nodes.js'
import { spellTagsAsHtml } from '../tags/in-html.js'
import type { Tags } from '../tags/options.js'
import { pairTags } from '../tags/pair.js'

/** Finds the bare URLs in a text. */
export type Linkify = (node: Text) => PhrasingContent[]

export interface Prepared {
  tree: Root
  /** Whether the tree holds something that an HTML parser would change. */
  needsRaw: boolean
  /** Whether a custom tag is still open at its end. */
  isOpen: boolean
}

/** Copies parsed blocks, which later stages may change, and finishes bare URLs and custom tags. */
export function prepare(
  blocks: readonly AnyNode[],
  linkify: Linkify,
  tags: Tags,
  readsHtml: boolean,
): Prepared {
  let needsRaw = false
  let hasMarkers = false

  function copyAll(
    nodes: readonly AnyNode[],
    inLink: boolean,
    isInert: boolean,
    into: AnyNode[] = [],
  ): AnyNode[] {
    for (const node of nodes) {
      const isLink = node.type === 'link' || node.type === 'linkReference'
      needsRaw ||= isChangedByHtml(node) || (isLink && inLink)
      hasMarkers ||= node.type === 'hardmarkMarker'

      if (node.type === 'hardmarkInert') copyAll(node.children, inLink, true, into)
      else if (node.type === 'text' && !inLink && !isInert)
        for (const part of linkify({ ...node })) into.push(part)
      else if (node.type === 'html' && readsHtml && tags.custom.size > 0)
        into.push({ ...node, value: spellTagsAsHtml(node.value, tags) })
      else if ('children' in node)
        into.push(withChildren(node, copyAll(childrenOf(node), inLink || isLink, isInert)))
      else into.push({ ...node })
    }
    return into
  }

  const tree = withChildren<Root>({ type: 'root', children: [] }, copyAll(blocks, false, false))
  const [first, last] = [blocks[0]?.position, blocks.at(-1)?.position]
  if (first && last) tree.position = { start: first.start, end: last.end }
  const isOpen = hasMarkers && pairTags(tree)
  return { tree, needsRaw: needsRaw || hasMarkers, isOpen }
}

/** Besides parsing HTML, that stage parts nested links and drops a line end at the start of a `pre`. */
function isChangedByHtml(node: AnyNode): boolean {
  if (node.type === 'code') return node.value[0] === '\n'
  return node.type === 'html' || node.type === 'footnoteReference'
}
