import type { Place } from '../micromark/rule.js'
import { refuse } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** The start of a definition. The group is its destination, which may be on the next line. */
const definition = /\[(?:[^[\]\\]|\\[^]){1,999}\]:[ \t]*(?:\n[ \t>]*)?(\S+)/y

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

/** `[Answer]: Yes` is text. As a definition, it would show nothing. */
export const labels: Syntax = { sign: /\]:/, rules: [refuse('definition', isLabel)] }

function isLabel({ source, offset, passage }: Place): boolean {
  definition.lastIndex = offset
  const word = definition.exec(source)?.[1]
  if (!word || urlsAndPaths.some((pattern) => pattern.test(word))) return false
  const isGrowing = passage.isLive && definition.lastIndex === source.length
  return !(isGrowing && mayBecomeUrl.test(word))
}
