import type { Recovery } from '../../limits/limits.js'
import type { BlockedUrl } from '../../policy/options.js'

export interface Listeners {
  onBlocked?: ((blocked: BlockedUrl) => void) | undefined
  onRecover?: ((recovery: Recovery) => void) | undefined
}

/**
 * Makes a function that tells the listeners of one component about each blocked URL and each fault,
 * once. Its `faults` are all that are on show, each known by its start, as its end may still grow.
 */
export function createReporter(): (
  blocked: readonly BlockedUrl[],
  faults: readonly Recovery[],
  listeners: Listeners,
) => void {
  const toldUrls = new Set<string>()
  let toldFaults: number[] = []

  return (blocked, faults, { onBlocked, onRecover }) => {
    for (const { url, kind, reason } of blocked) {
      if (!onBlocked || toldUrls.has(kind + url)) continue
      toldUrls.add(kind + url)
      onBlocked({ url, kind, reason })
    }
    const fresh = faults.filter(({ start }) => !toldFaults.includes(start))
    toldFaults = faults.map(({ start }) => start)
    for (const fault of fresh) onRecover?.(fault)
  }
}
