'use client'

import { useEffect, useState } from 'react'
import { isString, reject } from '../../../base/check.js'
import { isExtensionOf } from '../../../base/common-prefix.js'
import { canFindGraphemes, toBoundary } from './graphemes.js'
import { createPace, type Pace } from './pace.js'

interface Progress {
  text: string
  isStreaming: boolean
  /** How much of the text shows. */
  length: number
  pace: Pace
}

/**
 * Evens out a stream that arrives in bursts. Gives a prefix of `text` that grows on each animation
 * frame, and an `isStreaming` that stays true until that has caught up.
 */
export function useSmoothText(
  text: string,
  isStreaming: boolean,
): { text: string; isStreaming: boolean } {
  if (!isString(text)) reject('text', text, 'the text so far as one string')
  const [last, setProgress] = useState(() => showAll(text, isStreaming))
  const progress = follow(last, text, isStreaming)
  if (progress !== last) setProgress(progress)
  const { length, pace } = progress
  const isBehind = length < text.length

  useEffect(() => {
    pace.receive(text.length, isStreaming, performance.now())
    if (!isBehind) return undefined
    let frame = requestAnimationFrame(step)

    function step(): void {
      const due = document.hidden ? text.length : pace.lengthAt(performance.now())
      setProgress((current) => (current.pace === pace ? advance(current, due) : current))
      cancelAnimationFrame(frame)
      if (due < text.length) frame = requestAnimationFrame(step)
    }

    // A hidden tab has no animation frames.
    document.addEventListener('visibilitychange', step)
    return () => {
      cancelAnimationFrame(frame)
      document.removeEventListener('visibilitychange', step)
    }
  }, [text, isStreaming, isBehind, pace])

  return { text: text.slice(0, length), isStreaming: isStreaming || isBehind }
}

function showAll(text: string, isStreaming: boolean): Progress {
  return { text, isStreaming, length: text.length, pace: createPace(text.length) }
}

function follow(last: Progress, text: string, isStreaming: boolean): Progress {
  if (text === last.text && isStreaming === last.isStreaming) return last
  const isLive = isStreaming || last.isStreaming || last.length < last.text.length
  if (!isLive || !isExtensionOf(text, last.text) || !mayAnimate()) return showAll(text, isStreaming)
  // The last grapheme that shows may have grown.
  return advance({ ...last, text, isStreaming }, last.length)
}

function advance(progress: Progress, due: number): Progress {
  const length = toBoundary(progress.text, due, progress.isStreaming)
  return length > progress.length ? { ...progress, length } : progress
}

function mayAnimate(): boolean {
  const prefersStill = globalThis.matchMedia?.('(prefers-reduced-motion: reduce)').matches
  return globalThis.document?.hidden === false && !prefersStill && canFindGraphemes()
}
