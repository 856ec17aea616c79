import { matchAt, restOfLine } from '../../base/lines.js'
import { withoutMargin } from '../../lines/line.js'
import type { Place } from '../micromark/rule.js'
import { refuse } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'
import { createIndex } from './message-index.js'

/** The start of a definition. The groups are its label and its destination, which may be on the next line. */
const definition = /\[((?:[^[\]\\]|\\[^]){1,999})\]:[ \t]*(?:\n[ \t>]*)?(\S+)/y

const urlsAndPaths = [
  // `/a`, `./a`, `#a`, `?a` and `<a b>`
  /^(?:[/#?<]|\.\.?\/)/,
  // `https://a` and `mailto:a`
  /^[a-z][a-z\d+.-]*:[!-~]/i,
  // `docs/a`, `a.md` and `a.example`, but not `1/2` or `3.14`
  /^(?=[!-~]+$).*(?:[a-z]\/|\/[a-z]|\w\.[a-z]|\w#)/i,
]

/** While these are all that there is, a URL may yet come of them. */
const mayBecomeUrl = /^[!-~]+$/

/** A pair of brackets. The group is what they hold. */
const brackets = /\[((?:[^[\]\\]|\\[^[]){1,120})\]/g
const bracketsHere = new RegExp(brackets.source, 'y')
/** So many lines below a definition are searched for further ones. */
const maxRun = 20

const findLabel = createIndex(brackets)

/** `[Answer]: Yes` is text, unless the message uses the label. As a definition, it would show nothing. */
export const labels: Syntax = {
  sign: /\]:/,
  rules: [refuse('definition', isText)],
  streaming: { provisional: /\]:(?!\s*(?:https?:\/|[/#?<]))/ },
}

/** While a message streams, only what is above counts, so that no later token changes a settled block. */
function isUsed({ passage, offset }: Place, label: string): boolean {
  const { message, shift, isStreaming } = passage
  const isUse = (at: number) =>
    !/[:(]/.test(message[at + matchAt(bracketsHere, message, at)!.length] ?? '')
  const some = findLabel(passage, label).slice(0, maxRun)
  return some.some((at) => (!isStreaming || at < offset + shift) && isUse(at))
}

/** As text, this line would take the definitions right below it into its paragraph. */
function isAboveUsed(place: Place): boolean {
  const { message, shift } = place.passage
  let start = place.offset + shift
  for (let count = 0; count < maxRun; count++) {
    start += restOfLine(message, start).length + 1
    const label = /^\[([^[\]]+)\]:/.exec(withoutMargin(restOfLine(message, start)))?.[1]
    if (!label || isUsed(place, label)) return label !== undefined
  }
  return false
}

function isText(place: Place): boolean {
  definition.lastIndex = place.offset
  const [, label, word] = definition.exec(place.source) ?? []
  if (!word || urlsAndPaths.some((pattern) => pattern.test(word))) return false
  const isGrowing = place.passage.end === 'live' && definition.lastIndex === place.source.length
  if (isGrowing && mayBecomeUrl.test(word)) return false
  return !isUsed(place, label!) && (place.passage.isStreaming || !isAboveUsed(place))
}
