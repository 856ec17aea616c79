import { matchAt } from '../../base/lines.js'
import { isDefined } from '../micromark/place.js'
import type { Place } from '../micromark/rule.js'
import { keepAsText, readAsNode } from '../micromark/shapes.js'
import type { Syntax } from './syntax.js'

const numbers = String.raw`\d{1,3}(?: ?[-–] ?\d{1,3})?`
/** What follows the dagger may not hide a code span or end a cell. */
const remark = String.raw`†[^】\n\x60|]{0,200}`
/** With a target after it, it is the text of a link. */
const mark = new RegExp(
  String.raw`\[(?:\^\d{1,3}|${numbers}(?:, ?${numbers}){0,20})\](?!\()|【\d{1,3}(?:${remark})?】`,
  'y',
)
/** As much as there is of a mark. A whole one may yet get a target. */
const halfMark = new RegExp(String.raw`^(?:\[\^?(?:\d[-–\d, ]{0,80}\]?)?|【\d{0,3}(?:${remark})?)$`)

/** A longer range is no citation. Each of its numbers becomes a link, at so many steps. */
const maxRange = 20
const stepsPerRange = maxRange * 800

/** Reads `[1]`, `[1, 3]`, `[1-3]`, `[^1]` with no note and `【1†…】`, if all its numbers are from 1 to `count`. */
export function citationMarks(count: number): Syntax {
  function findMark(place: Place): string | undefined {
    const written = matchAt(mark, place.source, place.offset)
    if (!written || (written[1] === '^' && isDefined(place, written.slice(1, -1)))) return undefined
    const all = numbersIn(written)
    return all.length > 0 && all.every((it) => it >= 1 && it <= count) ? written : undefined
  }

  /** The `!` of `Wow![1]` starts no image. */
  function findExclamation(place: Place): string | undefined {
    const { source, offset, passage } = place
    const isOpen = passage.end === 'live' && halfMark.test(source.slice(offset + 1, offset + 99))
    return isOpen || findMark({ ...place, offset: offset + 1 }) ? '!' : undefined
  }

  const toCitation = (value: string) => ({
    type: 'hardmarkCitation',
    value,
    numbers: numbersIn(value),
  })
  return {
    sign: /[[【]/,
    rules: [readAsNode('[【', findMark, toCitation), keepAsText('!', findExclamation)],
    streaming: {
      needsParser: /【/,
      unfinished: [{ at: '[【', test: (rest) => halfMark.test(rest), shows: 'nothing' }],
    },
    limits: { stepsIn: (line) => (line.split(/[[,] ?\d{1,3} ?[-–]/).length - 1) * stepsPerRange },
  }
}

/** A range that runs backwards or is too long gives 0, which is in no list. */
function numbersIn(written: string): number[] {
  const [list = ''] = written.split('†')
  return list.split(',').flatMap((part) => {
    const [first = 0, last = first] = part.match(/\d+/g)!.map(Number)
    const length = last - first + 1
    return length >= 1 && length <= maxRange ? Array.from({ length }, (_, at) => first + at) : 0
  })
}
