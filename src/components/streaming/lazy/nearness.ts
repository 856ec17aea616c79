import { flushSync } from 'react-dom'
import { seemsAtRest, withScrollHeld } from './hold-scroll.js'
import { createMotionWatcher, type Motion } from './motion.js'

// An IntersectionObserver reports after the paint, which is too late for a message that has jumped
// into view. So messages are measured before each paint in which one has mounted, or something scrolls.

interface Steps {
  /** Gives it its content, at its estimated height. */
  parse: () => void
  /** Gives it its content and its real height. */
  show: () => void
}

/** In heights of the window. This is further than a browser lays out by itself, so that heights change out of sight. */
const nearDistance = 2

const waiting = new Map<HTMLElement, Steps>()
/** The messages whose height is fixed while a smooth scroll passes them, with their own `height`. */
const frozen = new Map<HTMLElement, string>()
let hasMounted = false
let watcher: ReturnType<typeof createMotionWatcher> | undefined
let observer: IntersectionObserver | undefined

/** Shows a message when it comes near the viewport. Gives a function that cancels that. */
export function showWhenNear(message: HTMLElement, steps: Steps): () => void {
  watcher ??= createMotionWatcher(onFrame)
  // For a message that comes into view with no scrolling, as when its chat is no longer hidden.
  observer ??= new IntersectionObserver(watcher.requestFrame)
  waiting.set(message, steps)
  hasMounted = true
  watcher.watch(message)
  watcher.requestFrame()
  observer.observe(message)

  return () => {
    waiting.delete(message)
    thaw(message)
    observer!.unobserve(message)
    if (waiting.size === 0) watcher!.stop()
  }
}

function onFrame(motion: Motion): void {
  const near = waitingNearby()
  const inView = near.filter((message) => isWithin(message, 0))
  // The first frame of a glide may look like the end of a jump, but seldom gets as far as these.
  const hasJumped = motion === 'unknown' && inView.some(seemsAtRest)
  // A chat that takes the place of another makes the browser scroll, which is no glide.
  const mayResize = hasMounted || motion === 'free' || hasJumped
  hasMounted = false
  if (mayResize) return show(near)
  near.forEach(freeze)
  flushSync(() => inView.forEach((message) => waiting.get(message)!.parse()))
}

function show(messages: readonly HTMLElement[]): void {
  if (messages.length + frozen.size === 0) return
  withScrollHeld([...messages, ...frozen.keys()], () => {
    frozen.forEach((_, message) => thaw(message))
    flushSync(() => {
      for (const message of messages) {
        waiting.get(message)!.show()
        waiting.delete(message)
      }
    })
  })
  // If they are shorter than their estimates, others have come near.
  show(waitingNearby())
}

function waitingNearby(): HTMLElement[] {
  return [...waiting.keys()].filter((message) => isWithin(message, nearDistance))
}

function isWithin(message: HTMLElement, distance: number): boolean {
  const margin = distance * innerHeight
  const { top, bottom, height } = message.getBoundingClientRect()
  return height > 0 && bottom > -margin && top < innerHeight + margin
}

function freeze(message: HTMLElement): void {
  if (frozen.has(message)) return
  frozen.set(message, message.style.height)
  message.style.height = getComputedStyle(message).height
}

function thaw(message: HTMLElement): void {
  if (frozen.has(message)) message.style.height = frozen.get(message)!
  frozen.delete(message)
}
