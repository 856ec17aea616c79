import { useEffect, useState, type RefObject } from 'react'

const listeners = new WeakMap<Element, (isVisible: boolean) => void>()
let observer: IntersectionObserver | undefined

/**
 * Whether an element was on screen when it was last watched. Until the browser has said, it is unknown.
 * It is watched while `isNeeded`, and after that until it comes on screen.
 */
export function useIsVisible(ref: RefObject<Element | null>, isNeeded: boolean) {
  const canWatch = typeof IntersectionObserver !== 'undefined'
  const [isVisible, setVisible] = useState(canWatch ? undefined : true)
  const isWatched = isNeeded || isVisible === false

  useEffect(() => {
    const element = ref.current
    if (!isWatched || !canWatch || !element) return undefined
    observer ??= new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) listeners.get(target)?.(isIntersecting)
    })
    listeners.set(element, setVisible)
    observer.observe(element)
    return () => observer!.unobserve(element)
  }, [ref, isWatched, canWatch])

  return isVisible
}
