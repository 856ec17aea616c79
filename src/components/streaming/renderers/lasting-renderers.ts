import type { ElementType, FunctionComponent, ReactNode } from 'react'
import { isExtensionOf } from '../../../base/common-prefix.js'

// A renderer that is written inline is a new function on each render, which React takes for a new
// component and mounts afresh. Here such functions share one component, which calls the newest.

export type Render = (props: Record<string, unknown>) => ReactNode

/** The component that a series of functions share. */
export interface Slot {
  /** The newest function, which may be from a render that React has not committed. */
  render: Render
  Component: Render
}

/** The props of the message. React passes the same object when it only repeats a render. */
interface MessageProps {
  children?: unknown
  isStreaming?: boolean | undefined
}

/** What is known of one function under one key of `components`. */
interface Known {
  render: Render
  /** The props that it first came with. */
  props: MessageProps
  /** Whether it has come again with the same text, and with another. */
  outlivedRender: boolean
  outlivedText: boolean
  /** How many short-lived functions with its source came right before it. */
  swaps: number
  /** Without one, React gets the function itself. */
  slot: Slot | undefined
}

/** A function is taken for an inline one after so many swaps in a row. Fewer may be a reader's choices. */
const swapsWithTokens = 2
const swapsWithoutTokens = 4

/**
 * Makes a function to call on each render. It gives a caller's `components` with a lasting component
 * in the place of each inline function, and the function that each of those is to call.
 */
export function createLastingRenderers(wrap: (slot: Slot) => Render) {
  const histories = new Map<string, { last?: Known | undefined; all: WeakMap<Render, Known> }>()

  return (given: object | null | undefined, props: MessageProps) => {
    const components: Record<string, ElementType | undefined> = { ...given }
    const closures = new Map<Slot, Render>()
    for (const [key, history] of histories) {
      if (!isPlainFunction(components[key])) history.last = undefined
    }
    for (const [key, Own] of Object.entries(components)) {
      if (!isPlainFunction(Own)) continue
      const { slot } = follow(key, Own, props)
      if (!slot) continue
      slot.render = Own
      components[key] = slot.Component
      closures.set(slot, Own)
    }
    return { components, closures }
  }

  function follow(key: string, render: Render, props: MessageProps): Known {
    if (!histories.has(key)) histories.set(key, { all: new WeakMap() })
    const history = histories.get(key)!
    const { last, all } = history
    const known = all.get(render) ?? meet(key, render, props, last)
    if (known.props !== props) {
      known.outlivedRender = true
      known.outlivedText ||= known !== last || known.props.children !== props.children
      // A function that comes back is not written inline, and must not take over another's state.
      if (known !== last && known.slot && known.slot === last?.slot) known.slot = createSlot(render)
    }
    all.set(render, known)
    history.last = known
    return known
  }

  function meet(key: string, render: Render, props: MessageProps, last?: Known): Known {
    const isToken = last !== undefined && hasStreamedOn(last.props, props)
    const hasLasted = last?.outlivedText || (last?.outlivedRender && !isToken)
    const swaps = last && !hasLasted && areAlike(render, last.render) ? last.swaps + 1 : 0
    // JavaScript names a function after the key at which it is written.
    const isInObject = render.name === key
    const isChurning = swaps >= (isToken ? swapsWithTokens : swapsWithoutTokens)
    const mayTakeOver = swaps > 0 && (isChurning || !last!.outlivedRender)

    let slot = mayTakeOver ? last!.slot : undefined
    if (!slot && (isInObject || isChurning)) slot = createSlot(render)
    return { render, props, outlivedRender: false, outlivedText: false, swaps, slot }
  }

  function createSlot(render: Render): Slot {
    const slot = { render } as Slot
    // Other renderers, and React's tools, may know a component by its name or its members.
    slot.Component = Object.assign(wrap(slot), render)
    Object.defineProperty(slot.Component, 'name', { value: render.name })
    return slot
  }
}

/** Whether a token has come, or the stream has ended. */
function hasStreamedOn(before: MessageProps, now: MessageProps): boolean {
  if (before.children === now.children) return Boolean(before.isStreaming && !now.isStreaming)
  return isExtensionOf(String(now.children ?? ''), String(before.children ?? ''))
}

function areAlike(left: FunctionComponent, right: FunctionComponent): boolean {
  return (
    left.name === right.name &&
    left.displayName === right.displayName &&
    String(left) === String(right)
  )
}

/** No class and no reference to a Client Component, which only React may call. */
function isPlainFunction(value: unknown): value is Render {
  return typeof value === 'function' && !('$$typeof' in value) && !value.prototype?.isReactComponent
}
