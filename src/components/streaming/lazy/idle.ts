import { flushSync } from 'react-dom'

/** In milliseconds. A slice ends with the message that passes this. */
const slice = 12
/** A page that is never idle still gets a slice this often. */
const maxWait = 100
/** Between slices, where the browser cannot tell when it is idle. */
const pause = 16

interface Waiting {
  message: Element
  parse: () => void
}

/** The messages that are not parsed yet. The newest is last. */
const queue: Waiting[] = []
let isScheduled = false

/** Calls `parse` when the page is idle, or is printed. Gives a function that cancels that. */
export function parseLater(message: Element, parse: () => void): () => void {
  const waiting = { message, parse }
  queue.push(waiting)
  // This comes before the listener that fits formulas to the page.
  addEventListener('beforeprint', parseAll, { capture: true })
  schedule()
  return () => {
    if (queue.includes(waiting)) queue.splice(queue.indexOf(waiting), 1)
  }
}

/** Parses the waiting messages in an element. */
export async function parseNow(root: Element): Promise<void> {
  // In an effect, React could not render at once.
  await Promise.resolve()
  const inRoot = queue.filter(({ message }) => root.contains(message))
  flushSync(() => inRoot.forEach(({ parse }) => parse()))
}

function schedule(): void {
  if (isScheduled) return
  isScheduled = true
  if ('requestIdleCallback' in window) requestIdleCallback(parseSome, { timeout: maxWait })
  else setTimeout(parseSome, pause)
}

function parseSome(): void {
  isScheduled = false
  const end = performance.now() + slice
  try {
    while (queue.length > 0 && performance.now() < end) flushSync(queue.pop()!.parse)
  } finally {
    // React 18 throws here what a renderer threw, and other roots may still wait.
    if (queue.length > 0) schedule()
    else removeEventListener('beforeprint', parseAll, { capture: true })
  }
}

function parseAll(): void {
  flushSync(() => queue.splice(0).forEach(({ parse }) => parse()))
}
