import { useState, useSyncExternalStore } from 'react'
import { isEqual } from '../../base/equal.js'
import { notingMissed, onArrival, type OnDemand } from '../../base/on-demand.js'
import { hasServerMarkup } from './root.js'

/** In milliseconds: how long a page's hydration waits for a part. After that, the page goes on without it. */
const patience = 3000

/** For each part that hydration has asked for, what it waits on, or `false` once that is over. */
const waits = /* @__PURE__ */ new Map<OnDemand, Promise<unknown> | false>()

/** With these props, React leaves in an element what the server has put there. It is never given any markup. */
export const keptMarkup = {
  dangerouslySetInnerHTML: { __html: '' },
  suppressHydrationWarning: true,
}

type Parts = ReturnType<typeof useParts>

/** Renders a message again when a part arrives that it has missed in a call of `noting`. */
export function useParts() {
  const [{ missed, countArrivals }] = useState(() => {
    const parts = new Set<OnDemand>()
    return { missed: parts, countArrivals: () => [...parts].filter(({ value }) => value).length }
  })
  const arrivals = useSyncExternalStore(onArrival, countArrivals, () => undefined)
  return {
    missed,
    arrivals: arrivals ?? 0,
    isHydrating: arrivals === undefined,
    noting: <Result>(render: () => Result) => notingMissed(missed, render),
  }
}

/**
 * The server had every part, so its markup cannot be hydrated without them. This suspends until they
 * have loaded. If one is late or fails, it says to keep that markup for as long as its `inputs` are the same.
 */
export function useServerMarkup({ missed, isHydrating }: Parts, inputs: unknown[]): boolean {
  const absent = [...missed].filter(({ value }) => !value)
  // To React, `renderToString` in a browser looks like hydration, but it cannot wait.
  const isStuck = isHydrating && absent.length > 0 && hasServerMarkup()
  const wait = isStuck && absent.map(waitFor).find(Boolean)
  if (wait) throw wait

  const [kept, setKept] = useState(isStuck ? inputs : undefined)
  if (kept && (absent.length === 0 || !isEqual(kept, inputs))) setKept(undefined)
  return kept !== undefined
}

function waitFor(part: OnDemand): Promise<unknown> | false {
  if (!waits.has(part)) {
    const giveUp = () => waits.set(part, false)
    const timeout = new Promise((resolve) => setTimeout(resolve, patience))
    waits.set(part, Promise.race([part.load(), timeout]).then(giveUp, giveUp))
  }
  return waits.get(part)!
}
