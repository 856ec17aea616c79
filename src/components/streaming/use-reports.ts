import { useEffect, useInsertionEffect, useRef, useState } from 'react'
import type { Recovery } from '../../limits/limits.js'
import { bomLength, writtenOffset } from '../../markdown/normalize.js'
import { commonPrefix } from '../../base/common-prefix.js'
import type { Frame } from '../../stream/frame.js'
import type { MessageHandle } from '../controls/message-context.js'
import { createReporter, type Listeners } from '../view/reporter.js'

/**
 * Calls the listeners after commit, looking only at the parts that changed since the last one. Gives
 * the handle through which a block reports a fault of its own.
 */
export function useReports(
  { parts }: Pick<Frame, 'parts'>,
  text: string,
  listeners: Listeners,
): MessageHandle {
  // Positions in the tree do not count a BOM.
  const onRecover = ({ start, end, ...fault }: Recovery) =>
    listeners.onRecover?.({ ...fault, start: start + bomLength(text), end: end + bomLength(text) })
  const onFault = ({ start, end, ...fault }: Recovery) =>
    onRecover({ ...fault, start: writtenOffset(text, start), end: writtenOffset(text, end) })
  const [report] = useState(createPartReporter)
  // oxlint-disable-next-line react/exhaustive-deps -- only new parts have anything to tell
  useEffect(() => report(parts, { ...listeners, onRecover: onFault }), [parts])

  const latest = useRef(onRecover)
  // A block reports during the commit, before any other effect of this component has run.
  useInsertionEffect(() => {
    latest.current = onRecover
  })
  const [handle] = useState<MessageHandle>(() => ({ report: (fault) => latest.current(fault) }))
  return handle
}

function createPartReporter() {
  const report = createReporter()
  let seen: Frame['parts'] = []
  let faults: { part: number; fault: Recovery }[] = []

  return (parts: Frame['parts'], listeners: Listeners): void => {
    const same = commonPrefix(parts, seen)
    const changed = parts.slice(same)
    seen = parts
    faults = faults
      .filter(({ part }) => part < same)
      .concat(
        changed.flatMap((part, index) =>
          part.faults.map((fault) => ({ part: same + index, fault })),
        ),
      )

    report(
      changed.flatMap((part) => part.blocked),
      faults.map(({ fault }) => fault),
      listeners,
    )
  }
}
