/** What scrolls a message up and down. Ask each time: a chat may be hidden at first, or get its height later. */
export function scrollerOf(message: Element): Element {
  const { body, documentElement, scrollingElement } = message.ownerDocument
  for (let node = parentOf(message); node && node !== documentElement; node = parentOf(node)) {
    // The page takes over the overflow of its body, unless the root element has one of its own.
    const overflows = node === body ? node.scrollTop > 0 : node.scrollHeight > node.clientHeight
    if (overflows && /auto|scroll/.test(getComputedStyle(node).overflowY)) return node
  }
  return scrollingElement ?? documentElement
}

export function parentOf(node: Element): Element | undefined {
  return node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host
}

export interface Edges {
  top: number
  bottom: number
}

export function overlaps(box: Edges, view: Edges): boolean {
  return box.bottom > view.top && box.top < view.bottom
}

/** Pixels by which heights and offsets may be off, as they are rounded. */
export const rounding = 2

/** Where in the window a scroller shows its content. */
export function viewOf(scroller: Element): Edges {
  const isPage = scroller === scroller.ownerDocument.scrollingElement
  const top = isPage ? 0 : scroller.getBoundingClientRect().top + scroller.clientTop
  return { top, bottom: top + scroller.clientHeight }
}

export function distanceToEnd({ scrollHeight, clientHeight, scrollTop }: Element): number {
  return scrollHeight - clientHeight - scrollTop
}

export function moveBy(scroller: Element, top: number): void {
  // Even a move by nothing would stop a scroll that is under way.
  if (Math.abs(top) >= 1) scroller.scrollBy({ top, behavior: 'instant' })
}
