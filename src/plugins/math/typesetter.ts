import bundled from '#katex'
import { OnDemand } from '../../base/on-demand.js'

/** In milliseconds, where the browser cannot tell when it is idle. */
const pause = 500

export const typesetter = /* @__PURE__ */ new OnDemand(bundled, () => import('./with-katex.js'))

/** Loads KaTeX, so that a message with maths is complete in its first render. */
export function preloadMath(): Promise<void> {
  return typesetter.load()
}

export function prefetchWhenIdle(): void {
  if (typesetter.value) return
  if ('requestIdleCallback' in globalThis) requestIdleCallback(typesetter.prefetch)
  else setTimeout(typesetter.prefetch, pause)
}
