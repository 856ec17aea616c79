import { findScroller } from './scroller.js'

// A lazy message has an estimated height until it is laid out. When that changes, a chat that was at
// its end is put back there, and otherwise what is on screen stays in its place.

interface Resize {
  message: HTMLElement
  growth: number
  distance: number
}

/** Pixels by which heights and offsets may be off, as they are rounded. */
const rounding = 2

/** The messages that are watched. */
const heights = new Map<Element, number>()
/** How far a chat was from its end when a message in it was about to be laid out. */
const distances = new WeakMap<Element, number>()
let observer: ResizeObserver | undefined

/** Gives a function that stops it. */
export function holdScroll(message: HTMLElement): () => void {
  observer ??= new ResizeObserver(onResize)
  heights.set(message, message.offsetHeight)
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

/** Call it before a message is laid out. If that shrinks it, the browser may cut the offset short. */
export function noteDistance(message: HTMLElement): void {
  distances.set(message, distanceToEnd(scrollerOf(message)))
}

const scrollerOf = (message: Element) => findScroller(message) ?? document.scrollingElement!

function distanceToEnd({ scrollHeight, clientHeight, scrollTop }: Element): number {
  return scrollHeight - clientHeight - scrollTop
}

function onResize(entries: readonly ResizeObserverEntry[]): void {
  const byScroller = new Map<Element, Resize[]>()
  for (const { target } of entries) {
    const message = target as HTMLElement
    const [before, after] = [heights.get(message)!, message.offsetHeight]
    heights.set(message, after)
    // One that was hidden, or is now, comes and goes with the application's own layout.
    if (before === after || before === 0 || after === 0) continue
    const scroller = scrollerOf(message)
    const resize = { message, growth: after - before, distance: distances.get(message) ?? 0 }
    distances.delete(message)
    byScroller.set(scroller, [...(byScroller.get(scroller) ?? []), resize])
  }
  for (const [scroller, resizes] of byScroller) correct(scroller, resizes)
  if (byScroller.size > 0) pause()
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

  const distance = Math.max(...resizes.map((resize) => resize.distance))
  const wasCutShort = toEnd <= rounding && distance > rounding && distance <= -total

  const moveBy = (top: number) => scroller.scrollBy({ top, behavior: 'instant' })
  if (wasCutShort) moveBy(-distance)
  else if (wasAtEnd) moveBy(toEnd)
  else if (!isAnchored && toEnd > rounding) moveBy(above)
}

/** How much the messages above the viewport have grown. Scroll anchoring has made up for that, if there is any. */
function growthAbove(scroller: Element, resizes: readonly Resize[], isAnchored: boolean): number {
  const top = scroller === document.scrollingElement ? 0 : scroller.getBoundingClientRect().top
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
