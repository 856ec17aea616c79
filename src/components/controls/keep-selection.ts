// React writes a text node anew when it grows, and replaces it when its formatting changes. Either
// drops an end of the selection that is in it. Here each end is found again by the text before it.

type Point = [node: Node, offset: number]

const blocks = 'p, li, pre, td, th, h1, h2, h3, h4, h5, h6, dt, dd, summary, div'

/** The frame in which a selection was empty. Chromium lays out the page to tell, so we ask once in each. */
let lastEmpty: { selection: Selection; frame: unknown } | undefined

function forgetEmpty(): void {
  lastEmpty = undefined
}

/** Gives a function that puts the selection back, if that is some of the text in `root`. */
export function noteSelection(root: Element | null): (() => void) | undefined {
  // React's test renderer has no DOM.
  const selection = root?.ownerDocument && !isTyping(root) ? findSelection(root) : undefined
  if (!root || !selection || !liesIn(root, selection)) return undefined
  const focused = focusedNear(root)
  const ends = endsOf(selection).map((point) => notePoint(point, root))

  return () => {
    // The application may have moved the focus or the selection in the same commit.
    if (focusedNear(root) !== focused || !liesIn(root, selection)) return
    const now = endsOf(selection)
    const [anchor, focus] = ends.map((find, index) => find?.() ?? now[index]!) as [Point, Point]
    const isSame = [anchor, focus].flat().every((part, index) => part === now.flat()[index])
    if (!isSame) selection.setBaseAndExtent(...anchor, ...focus)
  }
}

/** Gives nothing for a mere caret, unless the mouse is down on it: that is the start of a drag. */
function findSelection(root: Element): Selection | undefined {
  const page = root.ownerDocument
  // In a shadow tree, Chromium has a selection of its own.
  const selection = (root.getRootNode() as Document).getSelection?.() ?? page.getSelection()
  if (selection && root.matches(':active')) return selection
  const frame = page.timeline?.currentTime
  if (!selection || (frame && selection === lastEmpty?.selection && frame === lastEmpty.frame))
    return undefined

  // There, its `isCollapsed` is always true.
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection
  if (anchorNode !== focusNode || anchorOffset !== focusOffset) return selection
  lastEmpty = { selection, frame }
  page.addEventListener('selectstart', forgetEmpty, true)
  page.addEventListener('selectionchange', forgetEmpty)
  return undefined
}

function liesIn(root: Element, { anchorNode, focusNode }: Selection): boolean {
  return root.contains(anchorNode) && root.contains(focusNode)
}

/** Of a shadow tree, the document knows only the host. */
function focusedNear(root: Element): Element | null {
  return (root.getRootNode() as Document).activeElement ?? root.ownerDocument.activeElement
}

function endsOf({ anchorNode, anchorOffset, focusNode, focusOffset }: Selection): Point[] {
  return [
    [anchorNode!, anchorOffset],
    [focusNode!, focusOffset],
  ]
}

function isTyping(root: Element): boolean {
  const active = focusedNear(root) as HTMLElement | null
  return Boolean(
    active?.isContentEditable || active?.matches('textarea, input:not([type=checkbox])'),
  )
}

function notePoint(point: Point, root: Element): (() => Point | undefined) | undefined {
  const [node, offset] = point
  const block = blockOf(node)
  if (!block || block === root) return undefined
  const before = textBefore(block, point)
  const next = node.nodeValue?.[offset]
  const { parentElement, previousElementSibling } = block

  return () => {
    const isThere = block.contains(node) && offset <= (node.nodeValue ?? node.childNodes).length
    const isReused = next !== undefined && node.nodeValue![offset] !== next
    if (block.isConnected && isThere && !isReused && textBefore(block, point) === before)
      return point
    // A paragraph may turn into a heading.
    const successor = previousElementSibling?.nextElementSibling ?? parentElement?.firstElementChild
    const home = block.isConnected ? block : successor
    return home?.isConnected ? findPoint(home, before, next) : undefined
  }
}

/** The paragraphs of an item come when its list turns loose. */
function blockOf(node: Node): Element | null | undefined {
  const block = ('closest' in node ? (node as Element) : node.parentElement)?.closest(blocks)
  return block?.matches('li > p') ? block.parentElement : block
}

function textBefore(block: Element, point: Point): string {
  const range = block.ownerDocument.createRange()
  range.setStart(block, 0)
  range.setEnd(...point)
  return range.toString()
}

/** Finds the place after `before`, though markers in it may have gone, and line ends have come. */
function findPoint(block: Element, before: string, next: string | undefined): Point | undefined {
  const walker = block.ownerDocument.createTreeWalker(block, NodeFilter.SHOW_TEXT)
  let index = 0
  let found: Point | undefined
  while (walker.nextNode()) {
    const node = walker.currentNode as Text
    const { data } = node
    for (let offset = 0; offset < data.length; offset++) {
      const character = data[offset]!
      if (character === '\n' && character !== (before[index] ?? next)) continue
      index = before.indexOf(character, index) + 1
      if (index === 0) return next === undefined && found ? found : [node, offset]
      found = [node, offset + 1]
    }
  }
  return found
}
