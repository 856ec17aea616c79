import type { Construct, TokenizeContext } from 'micromark-util-types'
import { matchAt, startOfLine } from '../../../base/lines.js'
import { bullet, roundBullet, wideSpace, wideSpaces } from '../../../lines/markers.js'
import type { Syntax } from '../../syntax/syntax.js'
import type { Place } from '../rule.js'
import { choose, inOrder, nothing, perform, run, span, toConstruct, type Step } from '../steps.js'
import { withDashes } from './bullets.js'

const indent = `${wideSpace}{1,8}`
/** A line that starts with a plus goes on with a sum. */
const indentHere = new RegExp(`${indent}(?=${roundBullet}|(?![+])${bullet} )`, 'y')
const onlyMarkers = new RegExp(String.raw`^${indent}(?:(?:${roundBullet}|${bullet})[\s*_]*)?$`)

/** For an item that starts its line, the wide spaces before it. */
type State = NonNullable<TokenizeContext['containerState']> & { wideIndent?: number | undefined }

/** Bullets that are indented with em spaces or their like are a list, inside the item above that has fewer. */
export const wideIndents: Syntax = {
  sign: new RegExp(`${wideSpace}(?:${roundBullet}|${bullet})`),
  rules: [{ changes: 'list', at: wideSpaces, wrap: withWideIndents }],
  streaming: { holdsLine: (line, isCode) => !isCode && onlyMarkers.test(line) },
  limits: {
    hidesMargin: (line) => matchAt(indentHere, line, 0) !== undefined,
    // Each space may be a level, inside two items that have none.
    readAs(line) {
      const count = matchAt(indentHere, line, 0)?.length
      return count ? ` ${'- '.repeat(count + 2)}${withDashes(line.slice(count))}` : line
    },
  },
}

function withWideIndents(list: Construct): Construct {
  const start = choose((place) => startItem(place, list))
  const goOn = choose((place) => {
    const state: State = place.context.containerState!
    if (!(indentAt(place) > state.wideIndent!)) return run(list.continuation!)
    state._closeFlow = undefined
    return nothing
  })
  return toConstruct(start, { ...list, continuation: toConstruct(goOn) })
}

function startItem(place: Place, list: Construct): Step {
  const state: State = place.context.containerState!
  const count = indentAt(place)
  const startsLine = /^ {0,3}$/.test(startOfLine(place.source, place.offset))
  const note = perform(() => (state.wideIndent = startsLine ? count : undefined))
  // A list looks at the indent before it when it is set up, so that must wait.
  const item = choose(() => run(list))
  return inOrder(span('linePrefix', count), item, note)
}

function indentAt({ source, offset }: Place): number {
  const startsLine = (source[offset - 1] ?? '\n') === '\n'
  return (startsLine && matchAt(indentHere, source, offset)?.length) || 0
}
