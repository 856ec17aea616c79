import { useState, type CSSProperties, type ReactElement, type RefObject } from 'react'
import { useClientValue } from '../../controls/use-client-value.js'
import { useOnCommit } from '../../controls/use-on-commit.js'
import type { AnyProps } from '../props.js'
import { holdScroll } from './hold-scroll.js'
import { parseLater } from './idle.js'
import { showWhenNear } from './nearness.js'

/** For the estimate of a message's height. */
const charactersInLine = 100
const emsInLine = 1.3

/** It keeps the margins of the blocks inside the root, as they are while that is skipped. */
const laidOut: CSSProperties = { alignContent: 'start' }

interface Lazy {
  isDeferred: boolean
  /** For the root. */
  style?: CSSProperties | undefined
  /** What the root holds until the message is parsed. */
  placeholder?: ReactElement | undefined
}

/** With `lazy`, a finished message is deferred until it first comes near the viewport. */
export function useLazy(root: RefObject<HTMLElement | null>, props: AnyProps): Lazy {
  const { lazy, isStreaming, children } = props
  const isLazy = lazy === true || lazy === 'parse'
  const mayDefer = isLazy && !isStreaming
  const [isDeferred, setDeferred] = useState(mayDefer)
  if (isDeferred && !mayDefer) setDeferred(false)
  // A server's markup is complete, and so is its hydration.
  const mayWait = useClientValue(() => (lazy === 'parse' && canObserve()) || undefined) && mayDefer
  const [isUnparsed, setUnparsed] = useState(Boolean(mayWait))
  if (isUnparsed && !(mayWait && isDeferred)) setUnparsed(false)

  const [watch] = useState(() => {
    const steps = { parse: () => setUnparsed(false), show: () => setDeferred(false) }
    return {
      height: (message: HTMLElement) => (canObserve() ? holdScroll(message) : undefined),
      distance: (message: HTMLElement) =>
        canObserve() ? showWhenNear(message, steps) : steps.show(),
      idleTime: (message: HTMLElement) => parseLater(message, steps.parse),
    }
  })
  useOnCommit(root, mayDefer ? watch.height : undefined)
  useOnCommit(root, isDeferred ? watch.distance : undefined)
  useOnCommit(root, isUnparsed ? watch.idleTime : undefined)

  if (!isDeferred) return { isDeferred, style: isLazy ? laidOut : undefined }
  const height = `${estimateHeight(children ?? '')}em`
  return {
    isDeferred,
    style: { ...laidOut, contentVisibility: 'auto', containIntrinsicBlockSize: `auto ${height}` },
    placeholder: isUnparsed ? placeholderOf(children, height) : undefined,
  }
}

/** The text can be found and selected, but not seen. */
function placeholderOf(text: AnyProps['children'], height: string): ReactElement {
  const style: CSSProperties = { height, overflow: 'hidden', opacity: 0, whiteSpace: 'pre-wrap' }
  return (
    <div key="unparsed" data-hardmark="unparsed" style={style}>
      {text}
    </div>
  )
}

/** jsdom has neither. */
function canObserve(): boolean {
  return Boolean(globalThis.IntersectionObserver && globalThis.ResizeObserver)
}

function estimateHeight(text: string): number {
  return Math.ceil((text.split('\n').length + text.length / charactersInLine) * emsInLine)
}
