import { matchAt } from '../../base/lines.js'

// Runs of `*`, `_` and `~`. For each that may close, micromark walks back until it finds an opener, so
// `a_ a_ a_ …` is quadratic, and it reads what lies between a pair again, so nesting is worse.

/** Those of one paragraph. */
export interface Delimiters {
  /** Markers that are not plainly part of a pair. */
  loose: number
}

/** For each pair of loose markers. While one is open, a streaming paragraph cannot settle either. */
const stepsPerLoosePair = 40
/** For each earlier character: there is about a token to walk over for every two. */
const stepsPerCharacter = 0.5

/** `**a few words**` with no other syntax in it, which closes as soon as it can. */
const plainPair = /(\*\*?|__?|~~)(?![\s\p{P}])[^*_~`[\]<|]{0,199}[^*_~`[\]<|\s]\1(?![\w*~])/uy
/** After one of these, the first marker of such a pair could close something earlier. */
const visibleAscii = /[!-~]/
/** The neighbours of an underscore in `snake_case`, or in JSON's `"_id"`. */
const insideName = /^[\p{L}\d"][\p{L}\d]$/u

export function createDelimiters(): Delimiters {
  return { loose: 0 }
}

/** The plain pair that starts at a run, if one does. */
export function findPlainPair(line: string, index: number): string | undefined {
  return visibleAscii.test(line[index - 1] ?? ' ') ? undefined : matchAt(plainPair, line, index)
}

/** Gives the steps for a plain pair. With no space before it, as in CJK text, it first tries to close. */
export function countPair(line: string, index: number, earlierMarks: number): number {
  return /\S/.test(line[index - 1] ?? ' ') ? earlierMarks * stepsPerLoosePair : 0
}

/** Gives the steps for a run. `neighbours` are the characters around it, and `at` is its offset in the paragraph. */
export function countRun(
  delimiters: Delimiters,
  run: string,
  neighbours: string,
  at: number,
): number {
  // `6 * 7` and `~5` are no delimiters.
  const isText =
    !neighbours.trim() || run === '~' || (run[0] === '_' && insideName.test(neighbours))
  if (isText) return 0
  delimiters.loose += run.length
  return at * stepsPerCharacter + delimiters.loose * run.length * stepsPerLoosePair
}
