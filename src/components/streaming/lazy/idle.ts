import { startTransition } from 'react'
import { flushSync } from 'react-dom'
import { unparsed } from '../../copy/sources.js'

/** The messages that one idle period hands to React, which yields between them. */
const batchSize = 4
/** In milliseconds. A page that is never idle still gets a batch this often. */
const maxWait = 100
/** Between batches, where the browser cannot tell when it is idle. */
const pause = 16

interface Waiting {
  parse: () => void
  /** Whether React has been asked to render it, and has not committed that yet. */
  isStarted: boolean
}

/** The messages that are not parsed yet. The newest is last. */
const queue: Waiting[] = []
let isScheduled = false

/** Calls `parse` when the page is idle, or the message is printed or copied. Call the result once the message is parsed or gone. */
export function parseLater(message: Element, parse: () => void): () => void {
  const waiting = { parse, isStarted: false }
  unparsed.set(message, parse)
  queue.push(waiting)
  // This comes before the listener that fits formulas to the page.
  addEventListener('beforeprint', parseAll, { capture: true })
  schedule()
  return () => {
    queue.splice(queue.indexOf(waiting), 1)
    if (queue.length === 0) removeEventListener('beforeprint', parseAll, { capture: true })
  }
}

function schedule(): void {
  if (isScheduled) return
  isScheduled = true
  if ('requestIdleCallback' in window) requestIdleCallback(parseSome, { timeout: maxWait })
  else setTimeout(parseSome, pause)
}

/** As a transition, it gives way to what the reader does. */
function parseSome(): void {
  isScheduled = false
  const left = queue.filter(({ isStarted }) => !isStarted)
  for (const waiting of left.slice(-batchSize)) {
    waiting.isStarted = true
    startTransition(waiting.parse)
  }
  if (left.length > batchSize) schedule()
}

function parseAll(): void {
  flushSync(() => queue.forEach(({ parse }) => parse()))
}
