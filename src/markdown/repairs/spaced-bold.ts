import { pairLeftovers, type Run } from '../micromark/emphasis.js'
import type { Syntax } from '../syntax/syntax.js'

/** What stands outside the marker that starts a word, and outside the one that ends a word. */
const beforeWord = /[\s(["'“‘\u2E80-\uFFEF]/
const afterWord = /[\s)\].,:;!?"'”’\u2E80-\uFFEF]/

/**
 * `** Serves:** four`, `**Welcome! ** Come in` and `**Note:**text` are bold. Only markers that the
 * parser has left over are paired, so what was emphasis stays as it was.
 */
export const spacedBold: Syntax = {
  sign: /\*\*/,
  rules: [pairLeftovers(({ before, after }) => beforeWord.test(before) && after !== '\n', arePair)],
  streaming: { opener: /\*\*/ },
}

function arePair(opener: Run, closer: Run): boolean {
  const hasText = closer.start.offset - opener.end.offset > 1
  if (opener.start.line !== closer.start.line || !hasText) return false

  const spaces = [opener.after, closer.before].filter((it) => it === ' ').length
  if (spaces === 1) return afterWord.test(closer.after)
  return spaces === 0 && /[:.!?,)"”]/.test(closer.before)
}
