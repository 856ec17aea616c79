'use client'

import { createContext, useContext } from 'react'

export const IncompleteContext = /* @__PURE__ */ createContext(false)

/** Tells a custom renderer whether its block is still being written. */
export function useIsIncomplete(): boolean {
  return useContext(IncompleteContext)
}
