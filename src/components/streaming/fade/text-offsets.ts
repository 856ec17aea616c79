interface End {
  /** The last block of a message, and the characters on the page up to its end. */
  block: Node | undefined
  length: number
  /** Whether earlier blocks were replaced, so that the length cannot be compared with the last. */
  isAfresh: boolean
}

/** Makes a function that measures the text of a message, and counts each earlier block only once. */
export function createMeasure(root: Element): () => End {
  let counted: { last: Node | undefined; length: number } = { last: undefined, length: 0 }

  return () => {
    const isAfresh = counted.last !== undefined && counted.last.parentNode !== root
    if (isAfresh) counted = { last: undefined, length: 0 }
    const block = lastBlock(root)
    let node = counted.last ? counted.last.nextSibling : root.firstChild
    for (; block && node && node !== block; node = node.nextSibling) {
      counted = { last: node, length: counted.length + lengthOf(node) }
    }
    return { block, length: counted.length + (block ? lengthOf(block) : 0), isAfresh }
  }
}

/** The list of footnotes stands last, wherever the text is being written. */
function lastBlock({ lastElementChild: last }: Element): Element | undefined {
  return (last?.hasAttribute('data-footnotes') ? last.previousElementSibling : last) ?? undefined
}

/** The comments of server output are no text. */
function lengthOf(node: Node): number {
  return node.nodeType === Node.COMMENT_NODE ? 0 : node.textContent!.length
}

/** Its label follows the code that is being written. */
const expandButton = '[data-hardmark="expand"]'

export interface Span {
  node: Text
  start: number
  end: number
}

/** Makes a function that goes back from the end of a block, and gives the next so many characters. */
export function readBackwards(root: Element, block: Node): (length: number) => Span[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT)
  let last = block
  while (last.lastChild) last = last.lastChild
  walker.currentNode = last
  const isText = last.nodeType === Node.TEXT_NODE && !last.parentElement!.matches(expandButton)
  let node = (isText ? last : walker.previousNode()) as Text | null
  let end = node?.length ?? 0

  return (length) => {
    const spans: Span[] = []
    for (let left = length; node && left > 0;) {
      const start = Math.max(0, end - left)
      if (start < end) spans.push({ node, start, end })
      left -= end - start
      if (start === 0) node = walker.previousNode() as Text | null
      end = start || (node?.length ?? 0)
    }
    return spans
  }
}
