import { matchAt, startOfLine } from '../../base/lines.js'
import { backticks, fenceSign, isItemPrefix, marginOf } from '../../lines/line.js'
import { endOf, startOf } from '../../markdown/nodes.js'
import { mustParseWhole, type Parser } from '../../markdown/parser.js'
import type { Path, Take } from './tip.js'
import { notPlainInCode } from './words.js'

/** What could close a fence, or needs more than copying: a CR, a NUL, half a surrogate pair. */
const needsParser = new RegExp(String.raw`(^|\n)[ \t]*[\x60~]|${backticks}|[\r\0]|[\uD800-\uDBFF]$`)
/** From an opening fence to the first character of its body. */
const upToBody = /\S.*\n\s*(?=\S)/y

/** The tip of a text that ends in an open fence, whose lines are copied without the fence's indent. */
export function findFence(path: Path, text: string, { lineRules }: Parser): Take | undefined {
  const node = path.at(-1)!
  if (node.type !== 'code' || endOf(node) !== text.length) return undefined
  const prefix = startOfLine(text, startOf(node))
  const opening = matchAt(upToBody, text, startOf(node))
  if (!opening || !isItemPrefix(prefix)) return undefined

  const margin = marginOf(prefix)
  const isLinedUp = (line: string) =>
    line.startsWith(margin) ? !margin || !/^ *\t/.test(line) : margin.startsWith(line)
  const lastLine = startOfLine(text, text.length)
  if (!startOfLine(opening, opening.length).startsWith(margin)) return undefined

  const lastCode = lastLine.slice(margin.length)
  const earlierCode = lastCode ? node.value!.slice(0, -lastCode.length) : `${node.value}\n`
  const mayEnd = lineRules.some(({ endsAnyBlock }) => endsAnyBlock)

  return (all) => {
    // In an item, a last line of spaces is held back.
    const source = path.length > 2 ? (lastLine + all).replace(/(^|\n) +$/, '$1') : lastLine + all
    const added = source.slice(lastLine.length)
    // A closing tag that has only begun is held back.
    if (needsParser.test(source) || (mayEnd && source.includes('<'))) return undefined
    const lines = source.split('\n')
    if (!lines.every(isLinedUp)) return undefined
    const code = lines.map((line) => line.slice(margin.length)).join('\n')
    // The value of a fence has no last line end.
    return { added, value: code ? earlierCode + code.replace(/\n$/, '') : node.value! }
  }
}

/** The tip of code that the scan counts as prose: it is indented, or in a fence that is in doubt. */
export function findCodeLine(path: Path, text: string, parser: Parser): Take | undefined {
  const node = path.at(-1)!
  if (node.type !== 'code' || endOf(node) !== text.length) return undefined
  const line = startOfLine(text, text.length)
  if (!/\p{L}/u.test(line) || fenceSign.test(line) || mustParseWhole(parser, line)) return undefined
  // The limits count a tag by its name.
  if (line.includes('<', line.lastIndexOf(' '))) return undefined
  return (added) =>
    notPlainInCode.test(added) || added.includes('$')
      ? undefined
      : { added, value: node.value + added }
}
