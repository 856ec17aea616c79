import { Suspense, useState, type CSSProperties, type ReactElement, type RefObject } from 'react'
import { DeferredContext } from '../../controls/message-context.js'
import { useClientValue } from '../../controls/use-client-value.js'
import { useOnCommit } from '../../controls/use-on-commit.js'
import { element } from '../../view/element.js'
import type { AnyProps } from '../props.js'
import type { Shown } from '../root.js'
import { holdScroll } from './hold-scroll.js'
import { parseLater } from './idle.js'
import { showWhenNear } from './nearness.js'

/** For the estimate of a message's height. */
const charactersInLine = 100
const emsInLine = 1.3

/** It keeps the margins of the blocks inside the root, as they are while that is skipped. */
const laidOut: CSSProperties = { alignContent: 'start' }

/** With `lazy`, a finished message is deferred until it first comes near the viewport. `show` parses it. */
export function useLazy(
  root: RefObject<HTMLElement | null>,
  props: AnyProps,
  show: () => Shown,
): Shown {
  const { lazy, isStreaming } = props
  const text = props.children ?? ''
  const isLazy = lazy === true || lazy === 'parse'
  const mayDefer = isLazy && !isStreaming
  const [isDeferred, setDeferred] = useState(mayDefer)
  if (isDeferred && !mayDefer) setDeferred(false)
  // A server's markup is complete, and so is its hydration.
  const mayWait = useClientValue(() => (lazy === 'parse' && canObserve()) || undefined) && mayDefer
  const [isUnparsed, setUnparsed] = useState(Boolean(mayWait))
  if (isUnparsed && !(mayWait && isDeferred)) setUnparsed(false)
  const [hasWaited] = useState(isUnparsed)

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

  const style = isDeferred ? skipped(text) : isLazy ? laidOut : undefined
  const placeholder = <Placeholder key="unparsed" text={text} />
  if (isUnparsed) return { frame: { parts: [] }, content: [placeholder], style }

  const shown = show()
  const body = element(DeferredContext.Provider, { value: isDeferred }, shown.content, 'body')
  // A renderer may suspend long after the application has shown its page, which must then stay.
  return {
    ...shown,
    style,
    body: hasWaited ? <Suspense fallback={placeholder}>{body}</Suspense> : body,
  }
}

function skipped(text: string): CSSProperties {
  const containIntrinsicBlockSize = `auto ${estimateHeight(text)}`
  return { ...laidOut, contentVisibility: 'auto', containIntrinsicBlockSize }
}

/** The text can be found and selected, but not seen. */
function Placeholder({ text }: { text: string }): ReactElement {
  const height = estimateHeight(text)
  const style: CSSProperties = { height, overflow: 'hidden', opacity: 0, whiteSpace: 'pre-wrap' }
  return (
    <div data-hardmark="unparsed" translate="no" style={style}>
      {text}
    </div>
  )
}

/** jsdom has neither. */
function canObserve(): boolean {
  return Boolean(globalThis.IntersectionObserver && globalThis.ResizeObserver)
}

function estimateHeight(text: string): string {
  const lines = text.split('\n').length + text.length / charactersInLine
  return `${Math.ceil(lines * emsInLine)}em`
}
