// WebKit takes a pattern for anchored if it starts with a group that is, even an optional one. So it
// misses `(^ *)?//` in `x //`, which is how many grammars find a comment.

/** An escape, a bracket, or the start of a group and a caret. */
const piece = /\\[^]|[[\]]|\((?:\?:|\?<\w+>)?\^/g

export function missesOptionalAnchors(): boolean {
  return !/(^a)?\/\//.test('x //')
}

/** Writes the `^` that starts a group of an Oniguruma pattern as a choice that means the same. */
export function hideAnchors(pattern: string): string {
  let openClasses = 0
  return pattern.replace(piece, (found) => {
    if (found === '[') openClasses++
    if (found === ']' && openClasses > 0) openClasses--
    return found[0] === '(' && openClasses === 0 ? `${found.slice(0, -1)}(?:^|[^\\s\\S])` : found
  })
}
