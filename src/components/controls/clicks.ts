/** Calls `act` when every handler of an event has run, and before the browser acts on it. */
export function afterHandlers(event: Event, act: () => void): void {
  const path = event.composedPath()
  // Any handler may stop the event, so each node on its way gets a last listener.
  function listener(current: Event): void {
    if (current !== event || !(event.cancelBubble || event.currentTarget === path.at(-1))) return
    stop()
    if (!event.defaultPrevented) act()
  }
  function stop(): void {
    for (const node of path) node.removeEventListener(event.type, listener)
  }
  for (const node of path) node.addEventListener(event.type, listener)
  setTimeout(stop)
}

/** Gives a function that does later what the browser would do now, for a click on a link. */
export function defaultActionOf(click: MouseEvent, link: Element, url: string): () => void {
  const isModified = click.button === 1 || click.ctrlKey || click.metaKey || click.shiftKey
  const opensTab = link.getAttribute('target') === '_blank' && !link.hasAttribute('download')
  if (isModified || opensTab || link.localName !== 'a')
    return () => void window.open(url, '_blank', 'noopener,noreferrer')
  // A copy has no handlers.
  const copy = link.cloneNode()
  return () => void copy.dispatchEvent(new MouseEvent('click'))
}
