import { restOfLine, startOfLine } from '../../base/lines.js'
import { backticks, marginOf } from '../../lines/line.js'
import { readVerbatim, type Opening } from '../micromark/blocks.js'
import type { Place } from '../micromark/rule.js'
import { startOf } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'
import { isClosedBelow } from './fence-ends.js'

/** The end of a sentence, and the opening line of a fence, which is the group. */
const opening = new RegExp(String.raw`[:.!?：。)*] ?(${backticks}[\w+#-]{0,20}) *$`)
const sign = new RegExp(opening.source, 'm')
const closer = new RegExp(String.raw`\n *${backticks}$`)

/** An opening fence at the end of a sentence starts a block of code. A finished message must close it. */
export const lateFences: Syntax = {
  sign,
  rules: [readVerbatim('', findOpening, toCode)],
  streaming: {
    needsParser: sign,
    provisional: new RegExp(`[^\\n]${backticks}`),
    mayCutFence: (code, text) => !sign.test(startOfLine(text, text.indexOf('\n', startOf(code)))),
  },
  limits: { hidesMargin: (line) => opening.test(line) },
}

function findOpening(line: string, { source, offset, passage }: Place): Opening | undefined {
  const match = line.includes(backticks) ? opening.exec(line) : null
  const start = match ? line.lastIndexOf(match[1]!) : -1
  // In a heading or a row it is text, and after other backticks it may close a code span.
  if (start < 0 || line.indexOf(backticks) < start || /^[#|<]/.test(line)) return undefined
  const end = offset + line.length
  const [margin, below] = [marginOf(startOfLine(source, offset)), restOfLine(source, end + 1)]
  const hasCode = below.startsWith(margin) && below.length > margin.length
  const isAwaited = end + 1 + below.length === source.length && margin.startsWith(below)
  const isFence = passage.isStreaming
    ? hasCode || isAwaited
    : hasCode && isClosedBelow(passage, end)
  return isFence ? { start, end: line.length, closer, standsApart: true } : undefined
}

function toCode(written: string) {
  const [first, ...lines] = written.replace(closer, '').replace(/\n$/, '').split('\n')
  const lang = first!.slice(backticks.length).trim() || null
  return { type: 'code', lang, meta: null, value: lines.join('\n'), isProvisional: true }
}
