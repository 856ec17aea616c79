import { createContext, useContext } from 'react'
import { createMemo } from '../../base/equal.js'
import { LastingCall } from '../view/lasting-call.js'
import { createLastingRenderers, type Slot } from '../view/lasting-renderers.js'
import type { Render } from '../view/watch-hooks.js'

/** A new closure reaches its renderers through this, so no element has to be made again. */
export const ClosuresContext = /* @__PURE__ */ createContext<ReadonlyMap<Slot, Render> | undefined>(
  undefined,
)

type Renderers = object | null | undefined

/** Makes a function that gives a caller's renderers in a form that lasts, and the value for `ClosuresContext`. */
export function createRendererResolver() {
  const lastingComponents = createLastingRenderers(wrap)
  const lastingFences = createLastingRenderers(wrap)
  const remember = createMemo<ReturnType<typeof resolve>>()

  function resolve(components: Renderers, codeRenderers: Renderers) {
    const ofElements = lastingComponents(components)
    const ofFences = lastingFences(codeRenderers)
    return {
      renderers: { components: ofElements.components, codeRenderers: ofFences.components },
      closures: new Map([...ofElements.closures, ...ofFences.closures]),
    }
  }
  return (...given: [Renderers, Renderers]) => remember(given, () => resolve(...given))
}

function wrap(slot: Slot): Render {
  return function Renderer(props) {
    // A caller may render its children outside of the message, as to a string.
    const render = useContext(ClosuresContext)?.get(slot) ?? slot.render
    return <LastingCall render={render} props={props} />
  }
}
