import type { Construct } from 'micromark-util-types'
import { matchAt } from '../../base/lines.js'
import type { Syntax } from '../syntax/syntax.js'
import { codeOf, takeToken } from '../syntax/tokens.js'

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

/** `C:\Users\me\.config` keeps every backslash. One that is escaped, as `C:\\Users` is, is left alone. */
export const windowsPaths: Syntax = {
  name: 'Windows paths',
  // A path may go on after a space.
  mayOpen: new RegExp(`${root}\\\\`),
  extend({ source }) {
    if (!source.includes('\\')) return undefined

    function lengthAt(offset: number): number {
      const startsWord = /[\s("']/.test(source[offset - 1] ?? ' ')
      if (startsWord) return matchAt(networkStart, source, offset)?.length ?? 0
      const text = matchAt(dropped, source, offset)
      const before = text && source.slice(Math.max(0, offset - maxLength), offset)
      return before && pathSoFar.test(before) ? text.length : 0
    }

    const construct: Construct = {
      tokenize(effects, ok, nok) {
        const length = lengthAt(this.now().offset)
        return length > 0 ? takeToken(effects, 'data', length, ok) : nok
      },
    }
    return { tokens: { text: { [codeOf('\\')]: construct } } }
  },
}
