import {
  useCallback,
  useImperativeHandle,
  useRef,
  useState,
  type CSSProperties,
  type RefObject,
} from 'react'
import type { AnyProps } from '../props.js'
import { holdScroll, noteDistance } from './hold-scroll.js'
import { findScroller } from './scroller.js'

/** In heights of the window. This is further than a browser lays out by itself, so that heights change out of sight. */
const nearDistance = 2

/** For the estimate of a message's height. */
const charactersInLine = 100
const emsInLine = 1.3

/** It keeps the margins of the blocks inside the root, as they are while that is skipped. */
const laidOut: CSSProperties = { alignContent: 'start' }

/** With `lazy`, a finished message is deferred until it first comes near the viewport. */
export function useLazy(
  root: RefObject<HTMLElement | null>,
  { lazy, isStreaming, children }: AnyProps,
): { isDeferred: boolean; style: CSSProperties | undefined } {
  const mayDefer = lazy === true && !isStreaming
  const [isDeferred, setDeferred] = useState(mayDefer)
  if (isDeferred && !mayDefer) setDeferred(false)

  const stop = useRef<() => void>(undefined)
  const attach = useCallback((message: HTMLElement | null) => {
    stop.current?.()
    stop.current = message ? watch(message, () => setDeferred(false)) : undefined
  }, [])
  // This runs at commit, like a layout effect, of which React 18 would warn on the server.
  useImperativeHandle(mayDefer ? attach : undefined, () => root.current!, [root])

  if (!isDeferred) return { isDeferred, style: lazy === true ? laidOut : undefined }
  const containIntrinsicBlockSize = `auto ${estimateHeight(children ?? '')}em`
  return { isDeferred, style: { ...laidOut, contentVisibility: 'auto', containIntrinsicBlockSize } }
}

function watch(message: HTMLElement, onNear: () => void): (() => void) | undefined {
  // jsdom has neither.
  if (!globalThis.IntersectionObserver || !globalThis.ResizeObserver) return void onNear()
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return
      observer.disconnect()
      noteDistance(message)
      onNear()
    },
    // The margin widens only the root, so that must be what scrolls.
    { root: findScroller(message) ?? document, rootMargin: `${nearDistance * innerHeight}px 0px` },
  )
  observer.observe(message)
  const release = holdScroll(message)
  return () => {
    observer.disconnect()
    release()
  }
}

function estimateHeight(text: string): number {
  return Math.ceil((text.split('\n').length + text.length / charactersInLine) * emsInLine)
}
