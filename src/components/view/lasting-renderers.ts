import type { ElementType, FunctionComponent } from 'react'
import { canWatchHooks, type Render } from './watch-hooks.js'

declare const process: { env: { NODE_ENV?: string } }

// A renderer that is written inline is a new function on each render, which React takes for a new
// component and mounts afresh. Functions with the same name and source call the same hooks, so here
// they share one component, which calls the newest of them through `LastingCall`.

export interface Slot {
  /** The newest function, which may be from a render that React has not committed. */
  render: Render
  hasChanged: boolean
  Component: Render
}

/** Source that may compare the type of a child with a renderer, as in `child.type === Code`. */
const looksAtTypes =
  /\.type ?[!=]==? ?[\w$]|[\w$] ?[!=]==? ?[\w$?.]+\.type\b|\bChildren\b|isValidElement/

/**
 * Makes a function that gives a caller's `components` with lasting components in the place of its
 * functions, and the function that each of those is to call.
 */
export function createLastingRenderers(wrap: (slot: Slot) => Render) {
  const slots = new Map<string, Slot>()

  function slotFor(name: string, render: Render): Slot {
    const { displayName = render.name } = render as FunctionComponent
    const key = `${name} ${displayName} ${String(render)}`
    let slot = slots.get(key)
    if (!slot) {
      slot = { render, hasChanged: false } as Slot
      // Other renderers, and React's tools, may know a component by its name or its members.
      slot.Component = Object.assign(wrap(slot), render)
      Object.defineProperty(slot.Component, 'name', { value: render.name })
      slots.set(key, slot)
    }
    slot.hasChanged ||= slot.render !== render
    slot.render = render
    return slot
  }

  return (given: object | null | undefined) => {
    const components: Record<string, ElementType | undefined> = { ...given }
    const closures = new Map<Slot, Render>()
    if (!canWatchHooks()) return { components, closures }
    const functions = Object.entries(components).filter(([, Own]) => isPlainFunction(Own))
    const areCompared = functions.some(([, Own]) => looksAtTypes.test(String(Own)))

    for (const [name, Own] of functions) {
      const slot = slotFor(name, Own as Render)
      // Where its own identity may matter, a function stays itself until it proves to be inline.
      if (!slot.hasChanged && (areCompared || isHotReloaded(slot.render))) continue
      components[name] = slot.Component
      closures.set(slot, slot.render)
    }
    return { components, closures }
  }
}

/** No class and no reference to a Client Component, which only React may call, and not bound. */
function isPlainFunction(value: unknown): boolean {
  return (
    typeof value === 'function' &&
    !('$$typeof' in value) &&
    !value.prototype?.isReactComponent &&
    !String(value).includes('[native code]')
  )
}

/** Fast Refresh, in Vite and in Next.js, finds an edited component only as the type of an element. */
function isHotReloaded({ name }: Render): boolean {
  // Bundlers replace this expression, and then drop the rest.
  if (process.env.NODE_ENV === 'production') return false
  return /^[A-Z]/.test(name) && ('$RefreshReg$' in globalThis || '$RefreshHelpers$' in globalThis)
}
