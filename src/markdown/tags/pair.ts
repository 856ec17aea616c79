import type { Paragraph } from 'mdast'
import { voidNames } from '../../base/html-names.js'
import { childrenOf, withChildren, type AnyNode, type CustomTag, type TagMarker } from '../nodes.js'

const blockParents = /^(root|blockquote|listItem|footnoteDefinition)$/

interface OpenTag {
  opener?: TagMarker
  children: AnyNode[]
}

/**
 * Replaces the markers in a tree by tags with content, in place. Says whether a tag is left that
 * later text could still close.
 */
export function pairTags(root: AnyNode): boolean {
  let isOpen = false
  pair(root, [])
  return isOpen

  /** Gives the closing tags that belong to an opener outside `parent`, whose names are in `outer`. */
  function pair(parent: AnyNode, outer: readonly string[]): TagMarker[] {
    const isBlock = blockParents.test(parent.type)
    const children = isBlock ? liftFromParagraphs(childrenOf(parent), outer) : childrenOf(parent)
    const stack: OpenTag[] = [{ children: [] }]
    const names = [...outer]
    const strays: TagMarker[] = []

    const pop = (closer?: TagMarker) => {
      const { opener, children: inside } = stack.pop()!
      const siblings = stack.at(-1)!.children
      names.pop()
      // An element such as `source` has content only if it is closed.
      const isEmpty = !closer && voidNames.has(opener!.name)
      siblings.push(toTag(opener!, isEmpty ? [] : inside, isBlock, closer))
      if (isEmpty) for (const child of inside) siblings.push(child)
    }

    const close = (closer: TagMarker) => {
      const depth = names.lastIndexOf(closer.name) - outer.length + 1
      if (depth > 0)
        while (stack.length > depth) pop(stack.length === depth + 1 ? closer : undefined)
      else if (outer.includes(closer.name)) strays.push(closer)
      // Its opener may stand inside a block of HTML.
      else
        stack
          .at(-1)!
          .children.push({ type: 'html', value: closer.markup, position: closer.position })
    }

    for (const child of children) {
      if (child.type !== 'hardmarkMarker') {
        stack.at(-1)!.children.push(child)
        if ('children' in child) pair(child, names).forEach(close)
      } else if (child.role === 'close') {
        close(child)
      } else if (child.role === 'open') {
        stack.push({ opener: child, children: [] })
        names.push(child.name)
      } else {
        stack.at(-1)!.children.push(toTag(child, [], isBlock))
      }
    }

    isOpen ||= stack.length > 1
    while (stack.length > 1) pop()
    Object.assign(parent, { children: stack[0]!.children })
    return strays
  }
}

function toTag(
  opener: TagMarker,
  children: AnyNode[],
  isBlock: boolean,
  closer?: TagMarker,
): CustomTag {
  const { name, markup, role, position } = opener
  const end = (closer ?? children.at(-1) ?? opener).position?.end ?? position!.end
  const tag = {
    type: 'hardmarkTag',
    name,
    markup,
    isBlock: isBlock && role === 'open',
  } as CustomTag
  if (opener.value) tag.literal = opener.value
  return withChildren({ ...tag, position: { start: position!.start, end } }, children)
}

/** Splits paragraphs at the tags that span blocks, so that those stand among the blocks. */
function liftFromParagraphs(blocks: readonly AnyNode[], outer: readonly string[]): AnyNode[] {
  const lifted = new Set<AnyNode>()
  const open: { marker: TagMarker; block: AnyNode; leads: boolean }[] = []

  const visit = (node: AnyNode, block: AnyNode, leads: boolean): void => {
    if (node.type !== 'hardmarkMarker') {
      let allLead = node === block
      for (const child of childrenOf(node)) {
        visit(child, block, allLead)
        allLead &&= child.type === 'hardmarkMarker' || isSpace(child)
      }
    } else if (node.role === 'open') {
      open.push({ marker: node, block, leads })
    } else if (node.role === 'close') {
      const index = open.findLastIndex(({ marker }) => marker.name === node.name)
      const opener = index < 0 ? undefined : open.splice(index)[0]
      if (opener ? opener.block !== block : outer.includes(node.name))
        lifted.add(node).add(opener?.marker ?? node)
    }
  }
  for (const block of blocks) visit(block, block, false)
  // A tag that opens its paragraph is a block even before it is closed. One in a sentence is not.
  for (const { marker, leads } of open) if (leads && !voidNames.has(marker.name)) lifted.add(marker)

  return blocks.flatMap((block) => (block.type === 'paragraph' ? split(block, lifted) : block))
}

function split(paragraph: Paragraph, lifted: ReadonlySet<AnyNode>): AnyNode[] {
  if (!paragraph.children.some((child) => lifted.has(child))) return [paragraph]
  const result: AnyNode[] = []
  let run: AnyNode[] = []

  const flush = () => {
    // The line ends beside a lifted tag are no breaks.
    if (run[0]?.type === 'hardmarkBreak') run.shift()
    if (run.at(-2)?.type === 'hardmarkBreak' && isSpace(run.at(-1)!)) run.splice(-2)
    const [first, last] = [run[0], run.at(-1)]
    if (first?.type === 'text') first.value = first.value.trimStart()
    if (last?.type === 'text') last.value = last.value.trimEnd()
    if (!run.every(isSpace)) {
      const { start } = first!.position ?? paragraph.position!
      const { end } = last!.position ?? paragraph.position!
      result.push(withChildren({ ...paragraph, position: { start, end } }, run))
    }
    run = []
  }
  for (const child of paragraph.children) {
    if (!lifted.has(child)) run.push(child)
    else {
      flush()
      result.push(child)
    }
  }
  flush()
  return result
}

function isSpace(node: AnyNode): boolean {
  return node.type === 'hardmarkBreak' || (node.type === 'text' && !node.value.trim())
}
