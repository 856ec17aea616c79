/** The nearest element that scrolls a message up and down. Where the page does, there is none. */
export function findScroller(message: Element): Element | undefined {
  for (let node = parentOf(message); node?.parentNode !== document; node = parentOf(node)) {
    if (!node) break
    // The page takes over the overflow of its body, unless the root element has one of its own.
    const overflows =
      node === document.body ? node.scrollTop > 0 : node.scrollHeight > node.clientHeight
    if (overflows && /auto|scroll/.test(getComputedStyle(node).overflowY)) return node
  }
  return undefined
}

function parentOf(node: Element): Element | undefined {
  return node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host
}
