import type { PhrasingContent, Root, Text } from 'mdast'
import { childrenOf, rootOf, withChildren, type AnyNode, type HtmlBlock } from '../nodes.js'

/** Finds the bare URLs in a text. */
export type Linkify = (node: Text) => PhrasingContent[]

/** Copies parsed blocks, which later stages may change, and finishes bare URLs, custom tags and HTML that is code. */
export function prepare(
  blocks: readonly AnyNode[],
  linkify: Linkify,
  pairTags: ((tree: Root) => boolean) | undefined,
): { tree: Root; hasOpenTag: boolean } {
  let hasMarkers = false

  function copyAll(
    nodes: readonly AnyNode[],
    inLink: boolean,
    isInert: boolean,
    into: AnyNode[] = [],
  ): AnyNode[] {
    for (const node of nodes) {
      const isLink = node.type === 'link' || node.type === 'linkReference'
      hasMarkers ||= node.type === 'hardmarkMarker'

      if (node.type === 'hardmarkInert') copyAll(node.children, inLink, true, into)
      else if (node.type === 'text' && !inLink && !isInert)
        for (const part of linkify({ ...node })) into.push(part)
      else if (node.type === 'html' && (node as HtmlBlock).isCode) into.push(toCode(node))
      else if ('children' in node)
        into.push(withChildren(node, copyAll(childrenOf(node), inLink || isLink, isInert)))
      else into.push({ ...node })
    }
    return into
  }

  const tree = rootOf(copyAll(blocks, false, false))
  const [first, last] = [blocks[0]?.position, blocks.at(-1)?.position]
  if (first && last) tree.position = { start: first.start, end: last.end }
  return { tree, hasOpenTag: hasMarkers && pairTags!(tree) }
}

function toCode({ value, position }: HtmlBlock): AnyNode {
  return {
    type: 'code',
    lang: null,
    meta: null,
    value: value.replaceAll('\r', '').trimEnd(),
    position,
  }
}
