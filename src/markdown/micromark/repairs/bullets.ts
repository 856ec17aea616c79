import type { Construct } from 'micromark-util-types'
import { matchAt } from '../../../base/lines.js'
import { readLine } from '../../../lines/line.js'
import { afterNumber, bullet, roundBullet, roundBullets } from '../../../lines/markers.js'
import type { Syntax } from '../../syntax/syntax.js'
import { columnsOfLast } from '../place.js'
import type { Place } from '../rule.js'
import { wrap } from '../shapes.js'
import { inOrder, perform, run, span, token, type Step } from '../steps.js'

const anyBullet = new RegExp(roundBullet)
/** A bullet and up to four spaces before its content, but not `• • •` or `・・・`. */
const marker = new RegExp(
  String.raw`${roundBullet}(?: {0,4}|[^\S\n ])(?=[^\s${roundBullets}])`,
  'y',
)
/** What follows the prefix of a line that has only markers so far. */
const onlyMarkers = new RegExp(
  String.raw`^${roundBullet}\s*(?:(?:${bullet}|[_#>\x60])*|\d+${afterNumber}?) ?$`,
)
/** A line with more than this is nested past any limit already. */
const maxBullets = 1000

/** Lines that start with `•`, `◦`, `▪` or `・` are a list. */
export const bullets: Syntax = {
  sign: anyBullet,
  rules: [{ ...wrap('list', startItem), at: roundBullets }],
  // A line's first word always goes to the parser, and a bullet elsewhere is text.
  streaming: {
    holdsLine: (line, isCode) =>
      !isCode && anyBullet.test(line) && onlyMarkers.test(readLine(line).rest),
  },
  limits: { readAs: withDashes },
}

/** Does for a round bullet what micromark's list does for a dash. */
function startItem(place: Place, list: Construct): Step | undefined {
  const { context, source, offset } = place
  const state = context.containerState!
  const code = source.charCodeAt(offset)
  if (!roundBullets.includes(source[offset]!)) return run(list)
  if ((state.marker ?? code) !== code || !matchAt(marker, source, offset)) return undefined

  const indent = context.events.at(-1)?.[1].type === 'linePrefix' ? columnsOfLast(place) : 0
  const prefix = inOrder(span('listItemMarker', 1), span('listItemPrefixWhitespace', /[^\S\n]*/y))
  return inOrder(
    perform(({ effects }) => state.type ?? effects.enter('listUnordered', { _container: true })),
    token('listItemPrefix', prefix),
    perform(() =>
      Object.assign(state, {
        type: 'listUnordered',
        marker: code,
        size: indent + Math.max(2, columnsOfLast(place)),
      }),
    ),
  )
}

export function withDashes(line: string): string {
  if (!anyBullet.test(line)) return line
  let { prefix, rest } = readLine(line)
  for (let count = 0; count < maxBullets; count++) {
    const written = matchAt(marker, rest, 0)
    if (!written) break
    const next = readLine(rest.slice(written.length))
    prefix += `-${written.slice(1).replace(/[^ \t]/, ' ') || ' '}${next.prefix}`
    rest = next.rest
  }
  return prefix + rest
}
