import { useSyncExternalStore } from 'react'

/** Reads a value in each render, except on the server and while hydrating, which must look alike. */
export function useClientValue<Value>(read: () => Value): Value | undefined {
  return useSyncExternalStore<Value | undefined>(subscribeToNothing, read, none)
}

function subscribeToNothing(): () => void {
  return none
}

function none(): undefined {}
