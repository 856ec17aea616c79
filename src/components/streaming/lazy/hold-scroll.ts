import { hasArrived, notePlace } from './place.js'
import { distanceToEnd, moveBy, overlaps, rounding, scrollerOf, viewOf } from './scroller.js'

// A lazy message has an estimated height until it is laid out, and may grow again as a diagram is drawn.
// A chat that was at its end is put back there, and otherwise what is on screen stays in its place.

interface Resize {
  message: HTMLElement
  growth: number
}

/** The messages that are watched. The height of one is 0 until it is known. */
const heights = new Map<HTMLElement, number>()
let observer: ResizeObserver | undefined

/** Gives a function that stops it. */
export function holdScroll(message: HTMLElement): () => void {
  observer ??= new ResizeObserver(onResize)
  heights.set(message, 0)
  observer.observe(message)
  // What the reader opens in a message is meant to push the rest down.
  message.addEventListener('click', stop)

  function stop(): void {
    observer!.unobserve(message)
    heights.delete(message)
    message.removeEventListener('click', stop)
  }
  return stop
}

/** Makes a change to the heights of some messages, which the reader is not to see. */
export function withScrollHeld(messages: readonly HTMLElement[], change: () => void): void {
  // The observer reports later in the frame, so what grew since the last paint is made up for here.
  for (const [scroller, resizes] of takeResizes([...heights.keys()])) {
    // A jump that has landed on its target was aimed after the growth.
    if (!hasJumpedTo(messages, scroller)) correct(scroller, resizes)
  }
  const chats = [...new Set(messages.map(scrollerOf))].map((scroller) => {
    const watched = messagesIn(scroller)
    return { watched, goBack: notePlace(scroller, watched) }
  })
  change()
  for (const { watched, goBack } of chats) {
    goBack()
    // React also commits what was pending in other messages. The observer must not make up for any again.
    for (const message of watched) {
      if (heights.has(message)) heights.set(message, message.offsetHeight)
    }
  }
}

/** Only a jump brings a message into view before it is laid out. */
function hasJumpedTo(messages: readonly HTMLElement[], scroller: Element): boolean {
  const view = viewOf(scroller)
  const isInView = (message: HTMLElement) => overlaps(message.getBoundingClientRect(), view)
  return messages.some(isInView) && hasArrived(scroller, messagesIn(scroller))
}

/** Whether the scroll that brought a message into view seems to be over. */
export function seemsAtRest(message: HTMLElement): boolean {
  const scroller = scrollerOf(message)
  return hasArrived(scroller, messagesIn(scroller))
}

function messagesIn(scroller: Element): HTMLElement[] {
  const all = [...heights.keys()]
  const inside = all.filter((message) => scroller.contains(message))
  // They are in a shadow tree, or in its slot.
  return inside.length > 0 ? inside : all.filter((message) => scrollerOf(message) === scroller)
}

function onResize(entries: readonly ResizeObserverEntry[]): void {
  const byScroller = takeResizes(entries.map(({ target }) => target as HTMLElement))
  for (const [scroller, resizes] of byScroller) correct(scroller, resizes)
  if (byScroller.size > 0) pause()
}

/** Notes the heights of some messages. Gives those that have changed, by their scrollers. */
function takeResizes(messages: readonly HTMLElement[]): Map<Element, Resize[]> {
  const byScroller = new Map<Element, Resize[]>()
  for (const message of messages) {
    const [before, after] = [heights.get(message)!, message.offsetHeight]
    heights.set(message, after)
    // One that was hidden, or is now, comes and goes with the application's own layout.
    if (before === after || before === 0 || after === 0) continue
    const scroller = scrollerOf(message)
    const resize = { message, growth: after - before }
    byScroller.set(scroller, [...(byScroller.get(scroller) ?? []), resize])
  }
  return byScroller
}

/** Firefox may lay out more messages in this frame, and would report that as a loop of our observer. */
function pause(): void {
  observer!.disconnect()
  requestAnimationFrame(() => heights.forEach((_, message) => observer!.observe(message)))
}

function correct(scroller: Element, resizes: readonly Resize[]): void {
  // In a reversed column the offset is 0 or less, and the browser holds the end by itself.
  if (scroller.scrollTop <= 0) return
  const isAnchored = getComputedStyle(scroller).overflowAnchor === 'auto'
  const above = growthAbove(scroller, resizes, isAnchored)
  const total = resizes.reduce((sum, { growth }) => sum + growth, 0)
  const toEnd = distanceToEnd(scroller)
  const wasAtEnd = [total, total - above].some(
    (growth) => Math.abs(toEnd - growth) <= rounding + resizes.length,
  )

  if (wasAtEnd) moveBy(scroller, toEnd)
  else if (!isAnchored && toEnd > rounding) moveBy(scroller, above)
}

/** How much the messages above the viewport have grown. Scroll anchoring has made up for that, if there is any. */
function growthAbove(scroller: Element, resizes: readonly Resize[], isAnchored: boolean): number {
  const { top } = viewOf(scroller)
  const placed = resizes
    .map(({ message, growth }) => ({ growth, bottom: message.getBoundingClientRect().bottom }))
    .sort((left, right) => left.bottom - right.bottom)
  let above = 0
  for (const { growth, bottom } of placed) {
    const pushed = isAnchored ? 0 : above + growth
    if (bottom - pushed > top + rounding) break
    above += growth
  }
  return above
}
