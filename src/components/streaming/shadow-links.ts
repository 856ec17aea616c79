import { decodeFragment } from '../../markdown/stages/link-fragments.js'

/**
 * A browser looks for the target of `#a` in the document alone, so in a shadow tree a footnote's link
 * leads nowhere. This follows such links. Gives a function that stops it.
 */
export function followShadowLinks(message: Element): (() => void) | undefined {
  const tree = message.getRootNode()
  if (!(tree instanceof ShadowRoot)) return undefined

  const follow = (event: Event) => {
    const link = (event.target as Element).closest('a[href^="#"]')
    if (!link || !message.contains(link) || event.defaultPrevented) return
    const id = link.getAttribute('href')!.slice(1)
    const target = tree.getElementById(id) ?? tree.getElementById(decodeFragment(id))
    if (!target) return
    event.preventDefault()
    target.scrollIntoView()
    // As after a real jump, the next Tab goes on from there.
    if (target.tabIndex < 0) target.tabIndex = -1
    target.focus({ preventScroll: true })
  }
  // This is above React's own listener, so a caller's handler can still prevent the jump.
  tree.addEventListener('click', follow)
  return () => tree.removeEventListener('click', follow)
}
