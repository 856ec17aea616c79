/** Each node that a selection touches. For a text node, the value is its selected part. */
export type SelectedNodes = ReadonlyMap<Node, string>

/** Walks each range once. `range.intersectsNode` would count the earlier siblings of every node. */
export function findSelectedNodes(ranges: readonly Range[]): SelectedNodes {
  const selected = new Map<Node, string>()
  for (const range of ranges) {
    for (const node of nodesIn(range)) {
      const start = node === range.startContainer ? range.startOffset : 0
      const end = node === range.endContainer ? range.endOffset : undefined
      const text = node.nodeType === Node.TEXT_NODE ? node.nodeValue!.slice(start, end) : ''
      selected.set(node, (selected.get(node) ?? '') + text)
    }
  }
  return selected
}

export function hasSelectedText(node: Node, selected: SelectedNodes): boolean {
  if (!selected.has(node)) return false
  return (
    selected.get(node) !== '' ||
    Array.from(node.childNodes).some((child) => hasSelectedText(child, selected))
  )
}

function* nodesIn({ startContainer, startOffset, endContainer, endOffset }: Range) {
  for (let node: Node | null = startContainer; node; node = node.parentNode) yield node

  const stop = endContainer.childNodes[endOffset] ?? nodeAfter(endContainer)
  let node = startContainer.childNodes[startOffset] ?? nodeAfter(startContainer)
  for (; node && node !== stop; node = node.firstChild ?? nodeAfter(node)) yield node
}

/** The next node in the document that is not inside this one. */
function nodeAfter(node: Node): Node | null {
  return node.nextSibling ?? (node.parentNode && nodeAfter(node.parentNode))
}
