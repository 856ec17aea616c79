import {
  distanceToEnd,
  moveBy,
  overlaps,
  parentOf,
  rounding,
  viewOf,
  type Edges,
} from './scroller.js'

/** A place in a chat: it gives its distance from the top of the window, now. */
type Anchor = () => number

/** Where `scrollIntoView` can put an element, as a share of its height: start, end and center. */
const alignments = [0, 1, 0.5]

/**
 * Call it before some of a chat's messages change their heights. It gives a function that scrolls
 * back to what the reader saw, or to what the application has just scrolled to.
 */
export function notePlace(scroller: Element, messages: readonly Element[]): () => void {
  // In a reversed column this is the end, which the browser holds by itself.
  if (scroller.scrollTop === 0) return () => {}
  if (isAtEnd(scroller)) return () => moveBy(scroller, distanceToEnd(scroller))

  const view = viewOf(scroller)
  const placed = messages
    .map((message) => ({ message, box: message.getBoundingClientRect() }))
    .filter(({ box }) => box.height > 0)
    .sort((left, right) => left.box.top - right.box.top)
  const inView = placed.filter(({ box }) => overlaps(box, view))
  const aligned = findAligned(scroller, messages)
  const alignedAt = aligned?.()

  return () => {
    if (aligned) return moveBy(scroller, aligned() - alignedAt!)
    // A message that keeps its height was laid out before, so the reader may have been reading it.
    const seen = inView.find(({ message, box }) => isNear(heightOf(message), box.height))
    const upper = inView.find(({ box }) => box.top >= view.top && box.top < pointOf(view, 0.5))
    const first = seen ?? upper ?? inView[0]
    if (first) return moveBy(scroller, first.message.getBoundingClientRect().top - first.box.top)
    const above = placed.findLast(({ box }) => box.bottom <= view.top)
    if (above) moveBy(scroller, above.message.getBoundingClientRect().bottom - above.box.bottom)
  }
}

/** Whether a chat is where a scroll would end, which one that is under way passes only by chance. */
export function hasArrived(scroller: Element, messages: readonly Element[]): boolean {
  return scroller.scrollTop === 0 || isAtEnd(scroller) || Boolean(findAligned(scroller, messages))
}

function isAtEnd(scroller: Element): boolean {
  return scroller.scrollTop > 0 && distanceToEnd(scroller) <= rounding
}

/** Finds the message, or the application's element around or beside it, that was scrolled into view. */
function findAligned(scroller: Element, messages: readonly Element[]): Anchor | undefined {
  const view = viewOf(scroller)
  const { scrollPaddingTop, scrollPaddingBottom } = getComputedStyle(scroller)
  const padded = {
    top: view.top + pixels(scrollPaddingTop),
    bottom: view.bottom - pixels(scrollPaddingBottom),
  }
  const candidates = messages
    .filter((message) => overlaps(message.getBoundingClientRect(), view))
    .flatMap((message) => rowsOf(message, messages))
  for (const share of alignments) {
    for (const candidate of candidates) {
      const anchor = () => pointOf(scrollBoxOf(candidate), share)
      if (isNear(anchor(), pointOf(padded, share))) return anchor
    }
  }
  return undefined
}

/** A message, the elements that hold no other message, and their neighbours, such as a user's bubble. */
function rowsOf(message: Element, messages: readonly Element[]): Element[] {
  const rows: (Element | null)[] = []
  const holdsOthers = (node: Element) => messages.some((it) => it !== message && node.contains(it))
  for (let row: Element | undefined = message; row && !holdsOthers(row); row = parentOf(row)) {
    rows.push(row, row.previousElementSibling, row.nextElementSibling)
  }
  return rows.filter((row): row is Element => row !== null && heightOf(row) > 0)
}

function scrollBoxOf(element: Element): Edges {
  const { top, bottom } = element.getBoundingClientRect()
  const { scrollMarginTop, scrollMarginBottom } = getComputedStyle(element)
  return { top: top - pixels(scrollMarginTop), bottom: bottom + pixels(scrollMarginBottom) }
}

const pixels = (length: string) => parseFloat(length) || 0
const heightOf = (element: Element) => element.getBoundingClientRect().height
const isNear = (left: number, right: number) => Math.abs(left - right) < rounding
const pointOf = ({ top, bottom }: Edges, share: number) => top + share * (bottom - top)
