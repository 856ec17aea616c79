import type { Recovery } from '../../limits/limits.js'
import type { BlockedUrl } from '../../policy/options.js'
import { createReporter, type Listeners } from '../view/reporter.js'

/** Holds what a render blocks until it is committed. */
export function createQueue() {
  const report = createReporter()
  let blocked: BlockedUrl[] = []
  let flush: (() => void) | undefined

  return {
    /** A render starts. What an abandoned one has left is dropped. */
    clear(): void {
      blocked = []
      flush = undefined
    },
    add(url: BlockedUrl): void {
      blocked.push(url)
      // An asynchronous component does its work after the commit.
      if (flush) queueMicrotask(flush)
    },
    open(faults: readonly Recovery[], listeners: Listeners): void {
      flush = () => report(blocked.splice(0), faults, listeners)
      flush()
    },
  }
}
