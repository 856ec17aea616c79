import { adoptShades, opacities, shadesOf } from './shades.js'
import { createMeasure, readBackwards, type Span } from './text-offsets.js'

// New text is painted fainter through the CSS Custom Highlight API, which changes nothing in the DOM.
// Text is known by its offset among all the text of the message, as React may replace its nodes.

/** Milliseconds for each opacity. All text takes its next step at the same tick. */
const tickLength = 60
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
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)')
  const measure = createMeasure(root)
  const paint = createPainter()
  let end = measure()
  /** Where the text of each tick starts. The newest is first. */
  let arrivals: { from: number; tick: number }[] = []
  let change: 'streamed' | 'replaced' | undefined
  let request: number | undefined

  function onFrame(now: number): void {
    const tick = Math.floor(now / tickLength)
    if (change) takeChange(tick)
    arrivals = arrivals.filter((it) => tick - it.tick < opacities.length && it.from < end.length)
    paint(findFading(tick))
    request = arrivals.length > 0 ? requestAnimationFrame(onFrame) : undefined
  }

  function takeChange(tick: number): void {
    const from = end.length
    end = measure()
    if (change === 'replaced' || end.isAfresh || reducedMotion.matches) arrivals = []
    else if (end.length > from && arrivals[0]?.tick !== tick) arrivals.unshift({ from, tick })
    change = undefined
  }

  /** The oldest is first. */
  function findFading(now: number): Fading[] {
    if (arrivals.length === 0 || !end.block?.isConnected) return []
    const read = readBackwards(root, end.block)
    const found: Fading[] = []
    let done = 0
    for (const { from, tick } of arrivals) {
      const length = Math.min(maxLength, end.length - from)
      for (const span of read(length - done)) found.push({ span, step: now - tick })
      done = Math.max(done, length)
    }
    return found.reverse()
  }

  return {
    notice(isStreamed) {
      change = isStreamed && change !== 'replaced' ? 'streamed' : 'replaced'
      request ??= requestAnimationFrame(onFrame)
    },
    stop() {
      if (request !== undefined) cancelAnimationFrame(request)
      paint([])
    },
  }
}

interface Fading {
  span: Span
  step: number
}

/** Makes a function that paints these spans and no others. Between two ticks, only the last ones change. */
function createPainter(): (spans: readonly Fading[]) => void {
  const colours = new WeakMap<Element, string>()
  const painted: { fading: Fading; highlight: Highlight | undefined; range: StaticRange }[] = []

  function colourOf(element: Element): string {
    if (!colours.has(element)) colours.set(element, getComputedStyle(element).color)
    return colours.get(element)!
  }

  return (spans) => {
    const changed = painted.findIndex(({ fading }, index) => !isSame(fading, spans[index]))
    if (changed >= 0)
      for (const { highlight, range } of painted.splice(changed)) highlight?.delete(range)

    for (const fading of spans.slice(painted.length)) {
      const { node, start, end } = fading.span
      const range = new StaticRange({
        startContainer: node,
        startOffset: start,
        endContainer: node,
        endOffset: end,
      })
      const highlight = shadesOf(colourOf(node.parentElement!))?.[fading.step]
      highlight?.add(range)
      painted.push({ fading, highlight, range })
    }
  }
}

function isSame({ span, step }: Fading, other: Fading | undefined): boolean {
  return (
    step === other?.step &&
    span.node === other.span.node &&
    span.start === other.span.start &&
    span.end === other.span.end
  )
}
