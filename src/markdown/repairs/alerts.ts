import type { Construct, State } from 'micromark-util-types'
import { matchAt } from '../../base/lines.js'
import type { Alert, AlertKind } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'
import { takeToken, tokenType } from '../syntax/tokens.js'

const markerType = tokenType('hardmarkAlert')
const kinds: AlertKind[] = ['note', 'tip', 'important', 'warning', 'caution']

/** The marker, alone in its line or before words. The limits would not see a block that started there. */
const marker = new RegExp(
  String.raw` {0,3}\[!(?:${kinds.join('|')})\] *(?=$|\n|(?:\*\*)?\p{L})`,
  'iuy',
)
/** A quoted line that ends in as much as there is of a marker, which is the group. */
const openMarker = /^[-+*\d.) >]*> {0,4}(\[(?:![a-z]*)?)$/i

/** `> [!NOTE]` and GitHub's other alerts are callouts. */
export const alerts: Syntax = {
  name: 'alerts',
  extend({ source }) {
    if (!source.includes('[!')) return undefined
    return {
      wraps: { blockQuote: (quote) => withMarker(quote, source) },
      tree: {
        enter: {
          [markerType](token) {
            const quote = this.stack.at(-1) as Alert
            quote.alert = /\w+/.exec(this.sliceSerialize(token))![0].toLowerCase() as AlertKind
          },
        },
      },
    }
  },
  holdsLine(line) {
    const start = openMarker.exec(line)?.[1]!.toLowerCase()
    return start !== undefined && kinds.some((kind) => `[!${kind}`.startsWith(start))
  },
}

/** The marker is read as a part of the `>` that opens a quote. */
function withMarker(quote: Construct, source: string): Construct {
  return {
    ...quote,
    tokenize(effects, ok, nok) {
      const opens = !this.containerState!.open
      const after: State = (code) => {
        // In the columns of a tab, the offset is that of the next character already.
        const written =
          opens && code !== null && code > 0 && matchAt(marker, source, this.now().offset)
        return (written ? takeToken(effects, markerType, written.length, ok) : ok)(code)
      }
      return quote.tokenize.call(this, effects, after, nok)
    },
  }
}
