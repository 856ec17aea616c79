import * as React from 'react'

/** React's build for Server Components has no state and no effects, and does not export their hooks. */
export const isServerComponent = !('useState' in React)
