import * as React from 'react'
import type { DependencyList, ReactNode } from 'react'
import { isEqual } from '../../base/equal.js'

// A new function with the same source may be the same inline renderer, or another from one factory,
// and only its closure could say which. So it takes over the old one's state, but nothing that the old
// closure may have computed. That needs a look at its hooks, which minified source does not show and
// for which React has no public way. React Compiler's runtime and the DevTools do the same.

export type Props = Record<string, unknown>
export type Render = (props: Props) => ReactNode

type Setter = (action: unknown) => void
type EffectHook = (effect: () => unknown, deps?: DependencyList) => void

/** The object to which React forwards each call of a hook. */
interface Dispatcher {
  useCallback: (callback: unknown, deps?: DependencyList) => unknown
  useMemo: (compute: () => unknown, deps?: DependencyList) => unknown
  useMemoCache: (size: number) => unknown
  useRef: (initial: unknown) => { current: unknown }
  useState: (initial: unknown) => [unknown, Setter]
  useReducer: (
    reduce: unknown,
    seed: unknown,
    init?: (seed: unknown) => unknown,
  ) => [unknown, Setter]
  useEffect: EffectHook
  useInsertionEffect: EffectHook
  useLayoutEffect: EffectHook
}

/** What is known of one mounted renderer. */
export interface History {
  /** Its first call, and what its states and refs then started with. */
  first?: { render: Render; props: Props; initials: unknown[] }
  /** The event during which one of its effects last ran. Absent until one has. */
  lastEffect?: { event: Event | undefined }
  /** Whether an effect may have set its state, or a render has filled a ref. */
  holdsResults?: boolean
}

/** What React Compiler finds in a cache entry that it has yet to fill. */
const emptyEntry = Symbol.for('react.memo_cache_sentinel')

const watchedSetters = new WeakMap<Setter, Setter>()

/** Where React 19 and React 18 keep the dispatcher. A Server Component has no state to keep. */
function findDispatcher(): { holder: Record<string, Dispatcher>; key: string } | undefined {
  const read = (name: string) => Reflect.get(React, name)
  const of19 = read('__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE')
  const of18 = read('__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED')?.ReactCurrentDispatcher
  if (!read('useState')) return undefined
  if (of19?.H) return { holder: of19, key: 'H' }
  return of18?.current ? { holder: of18, key: 'current' } : undefined
}

/** Call it during render. Where it is false, a new function must be mounted afresh. */
export function canWatchHooks(): boolean {
  return findDispatcher() !== undefined
}

/** Calls a renderer. `isStale` says that its state may hold the values of the one that it replaces. */
export function callWatched(
  render: Render,
  props: Props,
  history: History,
): { output: ReactNode; isStale: boolean } {
  const { holder, key } = findDispatcher()!
  const real = holder[key]!
  const { hooks, initials, refs } = watch(real, render, history)
  let output: ReactNode
  holder[key] = hooks
  try {
    output = render(props)
  } finally {
    holder[key] = real
  }

  if (!history.first) {
    history.first = { render, props, initials }
    history.holdsResults = refs.some(({ ref, initial }) => ref.current !== initial)
  }
  const { first, holdsResults } = history
  const startsAlike = (initial: unknown, index: number) => {
    const old = first.initials[index]
    const isProp = (name: string) => props[name] === initial && first.props[name] === old
    return isEqual(contentsOf(initial), contentsOf(old)) || Object.keys(props).some(isProp)
  }
  const isStale = render !== first.render && (holdsResults || !initials.every(startsAlike))
  return { output, isStale }
}

function watch(real: Dispatcher, render: Render, history: History) {
  const initials: unknown[] = []
  const refs: { ref: { current: unknown }; initial: unknown }[] = []

  function watchState([state, set]: [unknown, Setter], getInitial: () => unknown) {
    if (!history.first) initials.push(contentsOf(state))
    else if (render !== history.first.render) initials.push(getInitial())
    return [state, watchSetter(set, history)] as [unknown, Setter]
  }

  function watchEffect(hook: EffectHook): EffectHook {
    return (effect, deps) => {
      const run = () => {
        history.lastEffect = { event: globalThis.event }
        return effect()
      }
      // Through a ref it may have drawn the old closure's values, so a new function runs it again.
      hook(run, deps && [...deps, refs.length > 0 && render])
    }
  }

  const hooks: Dispatcher = {
    ...real,
    // What was memoized is computed again by a new function.
    useCallback: (callback, deps) => real.useCallback(callback, deps && [...deps, render]),
    useMemo: (compute, deps) => real.useMemo(compute, deps && [...deps, render]),
    useMemoCache: (size) => real.useMemo(() => Array(size).fill(emptyEntry), [render]),
    useRef(initial) {
      const ref = real.useRef(initial)
      initials.push(contentsOf(initial))
      refs.push({ ref, initial })
      return ref
    },
    useState: (initial) =>
      watchState(real.useState(initial), () =>
        typeof initial === 'function' ? initial() : initial,
      ),
    useReducer: (reduce, seed, init) =>
      watchState(real.useReducer(reduce, seed, init), () => (init ? init(seed) : seed)),
    useEffect: watchEffect(real.useEffect),
    useInsertionEffect: watchEffect(real.useInsertionEffect),
    useLayoutEffect: watchEffect(real.useLayoutEffect),
  }
  return { hooks, initials, refs }
}

/** Once an effect has run, any state that is not set in answer to the reader may be its result. */
function watchSetter(set: Setter, history: History): Setter {
  if (!watchedSetters.has(set)) {
    watchedSetters.set(set, (action) => {
      const { event } = globalThis
      const isByReader =
        event && event.target instanceof Node && event !== history.lastEffect?.event
      if (history.lastEffect && !isByReader) history.holdsResults = true
      set(action)
    })
  }
  return watchedSetters.get(set)!
}

/** A copy of a collection, which may be changed in place. Any other value stays itself. */
function contentsOf(value: unknown): unknown {
  return value instanceof Set || value instanceof Map || Array.isArray(value) ? [...value] : value
}
