import { createContext } from 'react'
import type { Recovery } from '../../limits/limits.js'

/** Stands for one mounted message, and lasts as long as that. */
export interface MessageHandle {
  /** Tells `onRecover` of a block whose renderer threw. */
  report: (fault: Recovery) => void
}

export const MessageContext = /* @__PURE__ */ createContext<MessageHandle | undefined>(undefined)

/** Whether a `lazy` message is still far from the viewport, so that its blocks wait with their work. */
export const DeferredContext = /* @__PURE__ */ createContext(false)
