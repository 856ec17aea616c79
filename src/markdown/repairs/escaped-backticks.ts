import { matchAt } from '../../base/lines.js'
import { readAsNode } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** Some code with no backtick. A pipe may end the cell that it is in. */
const code = String.raw`(?:[^\x60\\\n|]|\\[^\x60\n]){0,300}`
const escaped = String.raw`${code}\\\x60`
const span = new RegExp(String.raw`\x60(?:${escaped}${escaped}){1,9}${code}\x60(?!\x60)`, 'y')

/** In a code span, escaped backticks that pair up are code. A single one is a backslash before the closer. */
export const escapedBackticks: Syntax = {
  sign: /\\`/,
  rules: [readAsNode('`', ({ source, offset }) => matchAt(span, source, offset), toCode)],
}

function toCode(written: string) {
  return { type: 'inlineCode', value: written.slice(1, -1).replaceAll('\\`', '`') }
}
