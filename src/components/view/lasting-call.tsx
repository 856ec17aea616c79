'use client'

import { memo, useLayoutEffect, useReducer, type ReactElement } from 'react'
import { callWatched, type History, type Props, type Render } from './watch-hooks.js'

interface CallProps {
  render: Render
  props: Props
}

interface Mount {
  key: number
  history: History
}

/**
 * Shows what `render` gives, and keeps its state when a function with the same source takes its place.
 * With the same function and props it is passed over, whichever other renderer has changed.
 */
export const LastingCall = /* @__PURE__ */ memo(function LastingCall(
  call: CallProps,
): ReactElement {
  const [{ key, history }, remount] = useReducer(nextMount, undefined, nextMount)
  return <Call key={key} {...call} history={history} remount={remount} />
})

function nextMount(last?: Mount): Mount {
  return { key: last ? last.key + 1 : 0, history: {} }
}

function Call(call: CallProps & { history: History; remount: () => void }): ReactElement {
  const { output, isStale } = callWatched(call.render, call.props, call.history)
  // Its effects expect their elements, so what is stale is committed. It is never painted.
  return (
    <>
      {output}
      {isStale && <BeforePaint run={call.remount} />}
    </>
  )
}

function BeforePaint({ run }: { run: () => void }): null {
  useLayoutEffect(() => run(), [run])
  return null
}
