import { createContext, useContext } from 'react'
import { createMemo } from '../../../base/equal.js'
import { LastingCall } from './lasting-call.js'
import { createLastingRenderers, type Render, type Slot } from './lasting-renderers.js'
import type { AnyProps } from '../props.js'

type Closures = ReadonlyMap<Slot, Render>

/** A new closure reaches its renderers through this, so no element has to be made again. */
export const ClosuresContext = /* @__PURE__ */ createContext<Closures | undefined>(undefined)

/** Makes a function that gives a caller's renderers in a form that lasts, and the value for `ClosuresContext`. */
export function createRendererResolver() {
  const lastingComponents = createLastingRenderers(wrap)
  const lastingFences = createLastingRenderers(wrap)
  const remember = createMemo<Closures>()

  return (props: AnyProps) => {
    const ofElements = lastingComponents(props.components, props)
    const ofFences = lastingFences(props.codeRenderers, props)
    const closures = [...ofElements.closures, ...ofFences.closures]
    const key = closures.flatMap(([{ Component }, render]) => [Component, render])
    return {
      renderers: { components: ofElements.components, codeRenderers: ofFences.components },
      closures: remember(key, () => new Map(closures)),
    }
  }
}

function wrap(slot: Slot): Render {
  return function Renderer(props) {
    // A caller may render its children outside of the message, as to a string.
    const render = useContext(ClosuresContext)?.get(slot) ?? slot.render
    return <LastingCall render={render} props={props} />
  }
}
