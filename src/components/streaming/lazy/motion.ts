/**
 * How the page moves in a frame. A browser aims a smooth scroll once, at its start, so it misses if
 * a height changes on its way, and stops if we scroll: that is `gliding`. Without `scrollend`, its
 * first frame cannot be told from a jump, and is `unknown`.
 */
export type Motion = 'free' | 'gliding' | 'unknown'

const events = ['scroll', 'scrollend', 'wheel', 'touchmove', 'keydown']
const scrollingKey = /^(Arrow|Page| $)/

/** Calls `onFrame` before the paint of each frame in which something scrolls, until all is at rest. */
export function createMotionWatcher(onFrame: (motion: Motion) => void) {
  const hasScrollEnd = 'onscrollend' in window
  /** A smooth scroll may skip a frame or two. */
  const framesToRest = hasScrollEnd ? 10 : 3
  const roots = new Set<Node>()
  let motion: Motion = 'free'
  let isByReader = false
  let framesLeft = 0
  let request: number | undefined

  function onEvent(event: Event): void {
    const { type, key } = event as KeyboardEvent
    if (type === 'keydown' && !scrollingKey.test(key)) return
    if (type !== 'scroll' && type !== 'scrollend') isByReader = true
    if (isByReader || type === 'scrollend') motion = 'free'
    else motion = hasScrollEnd || motion !== 'free' ? 'gliding' : 'unknown'
    framesLeft = framesToRest
    requestFrame()
  }

  function requestFrame(): void {
    request ??= requestAnimationFrame(() => {
      request = undefined
      if (framesLeft === 0) [motion, isByReader] = ['free', false]
      if (framesLeft === 0 || framesLeft === framesToRest) onFrame(motion)
      if (framesLeft === 0) return
      framesLeft--
      requestFrame()
    })
  }

  /** Scroll events neither bubble nor leave a shadow tree. */
  function watch(element: Element): void {
    for (const root of [element.ownerDocument, element.getRootNode()]) {
      if (roots.has(root)) continue
      roots.add(root)
      for (const type of events) {
        root.addEventListener(type, onEvent, { capture: true, passive: true })
      }
    }
  }

  function stop(): void {
    for (const root of roots) {
      for (const type of events) root.removeEventListener(type, onEvent, { capture: true })
    }
    roots.clear()
  }
  return { watch, requestFrame, stop }
}
