import { createContext, memo, useContext, useState, type FunctionComponent } from 'react'
import { createMemo } from '../../base/equal.js'
import { createLastingRenderers, type Render, type Slot } from '../view/lasting-renderers.js'

/** A new closure reaches its renderers through this, so no element has to be made again. */
export const ClosuresContext = /* @__PURE__ */ createContext<ReadonlyMap<Slot, Render> | undefined>(
  undefined,
)

/** Gives a caller's `components` in a form that lasts, and the value for `ClosuresContext`. */
export function useRenderers(components: object | null | undefined) {
  const [resolve] = useState(() => {
    const makeLasting = createLastingRenderers(wrap)
    const remember = createMemo<ReturnType<typeof makeLasting>>()
    return (given: typeof components) => remember(given, () => makeLasting(given))
  })
  return resolve(components)
}

function wrap(slot: Slot): FunctionComponent {
  return function Renderer(props) {
    // A caller may render its children outside of the message, as to a string.
    const render = useContext(ClosuresContext)?.get(slot) ?? slot.render
    return <Call render={render} props={props} />
  }
}

/** With the same function and props it is passed over, whichever other renderer has changed. */
const Call = /* @__PURE__ */ memo(function Call(call: { render: Render; props: object }) {
  const { render, props } = call
  return render(props)
})
