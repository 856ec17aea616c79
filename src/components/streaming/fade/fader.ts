import { adoptShades, opacities, shadesOf } from './shades.js'
import { createMeasure, readBackwards, type Span } from './text-offsets.js'

// New text is painted fainter through the CSS Custom Highlight API, which changes nothing in the DOM.
// Text is known by its offset among all the text of the message, as React may replace its nodes.

/** In milliseconds. */
const duration = 360
/** Of a larger burst, only the end fades. */
const maxLength = 300

export interface Fader {
  /** The text has changed. If it was not added to by a stream, nothing of it fades. */
  notice: (isStreamed: boolean) => void
  stop: () => void
}

/** Gives nothing where the browser cannot highlight. */
export function createFader(root: Element): Fader | undefined {
  if (!adoptShades(root)) return undefined
  const colours = new WeakMap<Element, string>()
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)')
  const measure = createMeasure(root)
  let end = measure()
  /** Where each piece of new text starts, and when it came. The oldest is first. */
  let arrivals: { from: number; time: number }[] = []
  let painted: [Highlight, StaticRange][] = []
  let change: 'streamed' | 'replaced' | undefined
  let request: number | undefined

  function onFrame(now: number): void {
    if (change) takeChange(now)
    arrivals = arrivals.filter(({ from, time }) => now - time < duration && from < end.length)
    erase()
    paint(now)
    request = arrivals.length > 0 ? requestAnimationFrame(onFrame) : undefined
  }

  function takeChange(now: number): void {
    const from = end.length
    end = measure()
    if (change === 'replaced' || end.isAfresh || reducedMotion.matches) arrivals = []
    else if (end.length > from) arrivals.push({ from, time: now })
    change = undefined
  }

  /** Goes back from the end, through the text and the steps of the fade at once. */
  function paint(now: number): void {
    if (arrivals.length === 0 || !end.block?.isConnected) return
    const read = readBackwards(root, end.block)
    const stepOf = (index: number) =>
      Math.floor(((now - arrivals[index]!.time) / duration) * opacities.length)
    let done = 0

    for (let index = arrivals.length - 1; index >= 0 && done < maxLength; index--) {
      if (index > 0 && stepOf(index - 1) === stepOf(index)) continue
      const length = Math.min(maxLength, end.length - arrivals[index]!.from)
      for (const span of read(length - done)) paintSpan(span, stepOf(index))
      done = length
    }
  }

  function paintSpan({ node, start, end: endOffset }: Span, step: number): void {
    const parent = node.parentElement!
    if (!colours.has(parent)) colours.set(parent, getComputedStyle(parent).color)
    const highlight = shadesOf(colours.get(parent)!)?.[step]
    if (!highlight) return
    const range = new StaticRange({
      startContainer: node,
      startOffset: start,
      endContainer: node,
      endOffset,
    })
    painted.push([highlight.add(range), range])
  }

  function erase(): void {
    for (const [highlight, range] of painted) highlight.delete(range)
    painted = []
  }

  return {
    notice(isStreamed) {
      change = isStreamed && change !== 'replaced' ? 'streamed' : 'replaced'
      request ??= requestAnimationFrame(onFrame)
    },
    stop() {
      if (request !== undefined) cancelAnimationFrame(request)
      erase()
    },
  }
}
