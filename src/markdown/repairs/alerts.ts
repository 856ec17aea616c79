import { readLine } from '../../lines/line.js'
import { readQuoteMarker } from '../micromark/containers.js'
import type { AlertKind } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'

const kinds: AlertKind[] = ['note', 'tip', 'important', 'warning', 'caution']

/** The marker, alone in its line or before words. The limits would not see a block that started there. */
const marker = new RegExp(
  String.raw` {0,3}\[!(?:${kinds.join('|')})\] *(?=$|\n|(?:\*\*)?\p{L})`,
  'iuy',
)

/** `> [!NOTE]` and GitHub's other alerts are callouts. */
export const alerts: Syntax = {
  sign: /\[!/,
  rules: [
    readQuoteMarker(marker, (written, quote) => {
      Object.assign(quote, { alert: kinds.find((kind) => written.toLowerCase().includes(kind)) })
    }),
  ],
  streaming: {
    holdsLine(line, isCode) {
      if (isCode || !line.includes('[')) return false
      const { prefix, rest } = readLine(line.toLowerCase())
      const mayBeMarker = /> {0,4}$/.test(prefix)
      return mayBeMarker && kinds.some((kind) => `[!${kind}`.startsWith(rest))
    },
  },
}
