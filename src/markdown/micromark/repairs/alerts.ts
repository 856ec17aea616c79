import type { Construct } from 'micromark-util-types'
import { matchAt } from '../../../base/lines.js'
import { readLine } from '../../../lines/line.js'
import type { AlertKind, AnyNode } from '../../nodes.js'
import type { Syntax } from '../../syntax/syntax.js'
import type { Place } from '../rule.js'
import { wrap } from '../shapes.js'
import { choose, inOrder, node, nothing, run, span, type Step } from '../steps.js'

const kinds: AlertKind[] = ['note', 'tip', 'important', 'warning', 'caution']

/** The marker, alone in its line or before words. The limits would not see a block that started there. */
const marker = new RegExp(
  String.raw` {0,3}\[!(?:${kinds.join('|')})\] *(?=$|\n|(?:\*\*)?\p{L})`,
  'iuy',
)

/** `> [!NOTE]` and GitHub's other alerts are callouts. */
export const alerts: Syntax = {
  sign: /\[!/,
  rules: [wrap('blockQuote', withMarker)],
  streaming: {
    holdsLine(line, isCode) {
      if (isCode || !line.includes('[')) return false
      const { prefix, rest } = readLine(line.toLowerCase())
      const mayBeMarker = /> {0,4}$/.test(prefix)
      return mayBeMarker && kinds.some((kind) => `[!${kind}`.startsWith(rest))
    },
  },
}

/** Only the first line of a quote can have the marker. */
function withMarker({ context }: Place, quote: Construct): Step {
  return context.containerState!.open ? run(quote) : inOrder(run(quote), choose(readMarker))
}

function readMarker({ source, offset }: Place, code: number | null): Step {
  // In the columns of a tab, the offset is that of the next character already.
  const written = code !== null && code > 0 && matchAt(marker, source, offset)
  return written ? node(setKind, span('hardmarkText', written.length)) : nothing
}

function setKind(written: string, quote: AnyNode): void {
  Object.assign(quote, { alert: kinds.find((kind) => written.toLowerCase().includes(kind)) })
}
