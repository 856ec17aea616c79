import { matchAt } from '../../base/lines.js'
import type { Place } from '../micromark/rule.js'
import { keepAsText } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

const dunder = /__[a-z](?:[a-z\d]|_(?!_)){0,40}__(?!_)/y
/** These are names wherever they stand. */
const wellKnown = /^__(?:init|main|name|repr|str|dict|len|getitem|pycache|proto|future|tests)__$/
/** What shows any other to be one: an owner or a folder before it, or an extension, a call or a path after it. */
const beforeName = /[\w)]\.$|\/$/
const afterName = /\.[a-z_]|[(/]/y

/** `__init__.py`, `obj.__dict__` and `__str__()` keep their underscores. */
export const underscoredNames: Syntax = {
  sign: /__[a-z]\w{0,40}__/,
  rules: [keepAsText('_', findName)],
}

function findName({ source, offset }: Place): string | undefined {
  const name = matchAt(dunder, source, offset)
  if (!name) return undefined
  const before = source.slice(Math.max(0, offset - 2), offset)
  const isName =
    wellKnown.test(name) ||
    beforeName.test(before) ||
    matchAt(afterName, source, offset + name.length)
  return isName ? name : undefined
}
