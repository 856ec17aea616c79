import {
  createRef,
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
  type Ref,
} from 'react'
import type { Frame } from '../../stream/frame.js'
import type { AnyProps } from './props.js'
import { followShadowLinks } from './shadow-links.js'

/** What the root of a message shows. */
export interface Shown {
  frame: Pick<Frame, 'parts'>
  /** The same list for as long as nothing in it changes. */
  content: ReactNode[]
  /** The content in a wrapper, if it needs one, and a style for the root. */
  body?: ReactNode
  style?: CSSProperties | undefined
}

const passedOn = /^(id|lang|role|style|data-.+|aria-.+)$/

/** The attributes of the element around a message. */
export function rootAttributes(props: AnyProps): Record<string, unknown> {
  const { caret, className, dir, isStreaming } = props
  const attributes: Record<string, unknown> = {
    className: className ? `hardmark ${className}` : 'hardmark',
    dir: dir === 'auto' ? undefined : dir,
    'data-caret': isStreaming && caret ? (caret === true ? 'block' : caret) : undefined,
    'aria-busy': isStreaming || undefined,
    translate: isStreaming ? 'no' : undefined,
  }
  for (const [name, value] of Object.entries(props)) {
    if (value !== undefined && passedOn.test(name)) attributes[name] = value
  }
  return attributes
}

const mountedRoots = /* @__PURE__ */ new WeakSet<Element>()

/** Whether the page has a message from a server that is not hydrated yet. */
export function hasServerMarkup(): boolean {
  const roots = globalThis.document?.querySelectorAll('div.hardmark') ?? []
  return [...roots].some((root) => !mountedRoots.has(root))
}

/** Gives the ref and the key of the root, which the caller gets too. `replace` has it mounted afresh. */
export function useRoot(given: Ref<HTMLDivElement> | undefined) {
  // Each root has a ref of its own, so the effects that depend on the ref start again.
  const [{ ref, key }, setRoot] = useState(() => ({ ref: createRef<HTMLDivElement>(), key: 0 }))
  useImperativeHandle(given, () => ref.current!, [ref])
  useEffect(() => {
    // React's test renderer has no DOM.
    if (!ref.current?.ownerDocument) return undefined
    mountedRoots.add(ref.current)
    return followShadowLinks(ref.current)
  }, [ref])
  return { ref, key, replace: () => setRoot({ ref: createRef(), key: key + 1 }) }
}

/**
 * A browser's translator replaces text nodes by `font` elements, and React throws if it then moves or
 * removes one. So a streaming message is not translated, and a translated one that changes gets a new root.
 */
export function useTranslationGuard(
  { ref, replace }: ReturnType<typeof useRoot>,
  content: Shown['content'],
  isStreaming: boolean | undefined,
): void {
  const translatable = useRef<Shown['content']>(undefined)
  // Set at commit, like a layout effect, of which React 18 would warn on the server.
  useImperativeHandle(translatable, () => (isStreaming ? undefined : content))
  // oxlint-disable-next-line react/refs -- it must be known before the commit
  const hasChanged = translatable.current && translatable.current !== content
  // oxlint-disable-next-line react/refs -- as above
  if (hasChanged && ref.current?.querySelector?.('font')) replace()
}
