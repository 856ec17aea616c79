import { useImperativeHandle, useMemo, type RefObject } from 'react'

/** Starts something for an element, and may give a function that stops it. */
type Start<Target> = (target: Target) => (() => void) | void

/** A layout effect that depends on `start` alone. Of a real one, React 18 would warn on the server. */
export function useOnCommit<Target>(
  ref: RefObject<Target | null>,
  start: Start<Target> | undefined,
): void {
  const attach = useMemo(() => start && asRef(start), [start])
  useImperativeHandle(attach, () => ref.current!, [ref])
}

function asRef<Target>(start: Start<Target>): (target: Target | null) => void {
  let stop: ReturnType<Start<Target>>
  return (target) => {
    stop?.()
    stop = target ? start(target) : undefined
  }
}
