import { useEffect, useImperativeHandle, useRef, type Ref, type RefObject } from 'react'
import { isFunction, isRecord } from '../../base/check.js'
import { warnOnce } from '../../base/warn.js'
import type { AnyProps } from './props.js'
import { followShadowLinks } from './shadow-links.js'
import { watchTranslator } from './translator.js'

const passedOn = /^(id|lang|role|style|data-.+|aria-.+)$/

/** The attributes of the element around a message. */
export function rootAttributes(props: AnyProps): Record<string, unknown> {
  const { caret, className, dir, isStreaming, style } = props
  const attributes: Record<string, unknown> = {
    className: className ? `hardmark ${className}` : 'hardmark',
    dir: dir === 'auto' ? undefined : dir,
    'data-caret': isStreaming && caret ? (caret === true ? 'block' : caret) : undefined,
    'aria-busy': isStreaming || undefined,
  }
  for (const [name, value] of Object.entries(props)) {
    if (value !== undefined && passedOn.test(name)) attributes[name] = value
  }
  if (style !== undefined && style !== null && !isRecord(style)) {
    warnOnce('`style` is ignored, as it is not an object.')
    delete attributes.style
  }
  return attributes
}

/** Gives the ref for the root, which the caller gets too, and guards it against a translator. */
export function useRoot(given: Ref<HTMLDivElement> | undefined): RefObject<HTMLDivElement | null> {
  const root = useRef<HTMLDivElement>(null)
  const translator = useRef<ReturnType<typeof watchTranslator>>(undefined)
  useImperativeHandle(
    isFunction(given) || isRecord(given) ? given : undefined,
    () => root.current!,
    [],
  )

  useEffect(() => {
    // React's test renderer has no DOM.
    if (!root.current || typeof MutationObserver === 'undefined') return undefined
    translator.current = watchTranslator(root.current)
    return translator.current.stop
  }, [])

  useEffect(() => (translator.current ? followShadowLinks(root.current!) : undefined), [])

  // oxlint-disable-next-line react/refs -- it must be done before the commit, and changes no output
  translator.current?.catchUp()
  // This runs at commit, like a layout effect, of which React 18 would warn on the server.
  useImperativeHandle(ignore, () => translator.current?.forget())
  return root
}

function ignore(): void {}
