import { matchAt } from '../../base/lines.js'
import type { Place } from '../micromark/rule.js'
import { keepAsText } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** What stands before a path's first backslash: `C:`, `%APPDATA%`, `HKEY_USERS`, `..`, `~` or `\\host`. */
const root = String.raw`(?:\b[A-Za-z]:|%\w+%|\$env:\w+|\bHK[A-Z_]{2,}:?|(?:^|[\s("'])(?:\.\.?|~|\\\\[\w.$-]+))`
/** One name. It may have further words if they start as those of `Program Files (x86)` do. */
const name = String.raw`[^\s\\,;"|]+(?: [A-Z\d(][^\s\\,;"|]*){0,3}`
/** Text that ends in a path, up to a backslash of it. */
const pathSoFar = new RegExp(String.raw`${root}(?:\\${name})*$`)
/** Windows's own bound on a path. */
const maxLength = 260

/** The two backslashes that start `\\host\share`. */
const networkStart = /\\\\(?=[\w.$-]{2,63}\\[\w$.])/y
/** A backslash that markdown would drop, with the markers after it that are part of the next name. */
const dropped = /\\(?:_+|\*(?!\*)|(?=[!-/:-@[\]-`{-~\n]))/y

/** Before `\_`, this is a name whose underscores are escaped, as in `$env:A\_B` or `HKEY\_USERS`, or a blank to fill in. */
const inEscapedName = /(?:\$env:|\bHK)(?:[a-zA-Z\d]|\\_)*$|\\_$/

/** `C:\Users\me\.config` keeps every backslash. One that is escaped, as `C:\\Users` is, is left alone. */
export const windowsPaths: Syntax = {
  sign: new RegExp(`${root}\\\\`),
  rules: [keepAsText('\\', findBackslash)],
}

function findBackslash({ source, offset }: Place): string | undefined {
  const startsWord = /[\s("']/.test(source[offset - 1] ?? ' ')
  if (startsWord) return matchAt(networkStart, source, offset)
  const text = matchAt(dropped, source, offset)
  const before = text ? source.slice(Math.max(0, offset - maxLength), offset) : ''
  const isEscape =
    text === '\\_' && (inEscapedName.test(before) || source.startsWith('\\_', offset + 2))
  return pathSoFar.test(before) && !isEscape ? text : undefined
}
