import { markdownLineEnding } from 'micromark-util-character'
import type { Code, Construct, Effects, State, Token } from 'micromark-util-types'
import { restOfLine } from '../../base/lines.js'
import { isInTable } from './place.js'
import type { Place, ReadLine, Rule } from './rule.js'
import { choose, run, toConstruct, type Step } from './steps.js'

/**
 * Gives the code that a construct is to see, and may be asked about one place more than once.
 * `insert` first shows the construct characters that the text does not have.
 */
type Lens = (code: Code, insert: (characters: string) => void) => Code

/** Shows a construct other characters than the text has. Its tokens still cover the real text. */
export function disguise(construct: Construct, lens: Lens): Step {
  return ({ context, effects, nok }, ok) => {
    let real: Code
    let isDone = false
    let isInserting = false
    /** Tokens that inserted characters have opened. They never reach micromark. */
    let madeUp = 0

    // micromark checks that it gets back the code that it gave, also from the construct's parts.
    const withReal = (part: Construct) =>
      toConstruct((attempt, yes) => {
        const no = () => attempt.nok(real)
        return run(part)({ ...attempt, effects: own, nok: no }, () => yes(real))
      }, part)
    const own: Effects = {
      ...effects,
      consume: () => (isInserting ? undefined : effects.consume(real)),
      attempt: (part, yes, no) => effects.attempt(withReal(part as Construct), yes, no),
      check: (part, yes, no) => effects.check(withReal(part as Construct), yes, no),
      enter(type, fields) {
        if (!isInserting) return effects.enter(type, fields)
        madeUp++
        return {} as Token
      },
      exit(type) {
        if (madeUp === 0) return effects.exit(type)
        madeUp--
        return {} as Token
      },
    }
    const leaveTo = (next: State) => () => {
      isDone = true
      return next(real)
    }
    let state: State | undefined = construct.tokenize.call(context, own, leaveTo(ok), leaveTo(nok))

    function insert(characters: string): void {
      isInserting = true
      for (const character of characters) if (!isDone) state = state!(character.charCodeAt(0))
      isInserting = false
    }

    return function step(code) {
      real = code
      const shown = lens(code, insert)
      if (!isDone) state = state!(shown)
      return isDone ? state : step
    }
  }
}

/** Shows a block its lines as some rules read them. Each rule gets what the one before it gave. */
export function withLinesRead(block: Construct, rules: readonly Rule[]): Construct {
  let readers: ReadLine[] = []
  const readLine: ReadLine = (line, offset) =>
    readers.reduce<string | undefined>(
      (shown, read) => (shown === undefined ? undefined : read(shown, offset)),
      line,
    )

  const step = choose((place) => {
    // To micromark, each row is a construct of its own. The readers of the header go on with it.
    const isRow = block.name === 'table' && isInTable(place)
    if (!isRow) readers = rules.flatMap(({ read }) => read?.(place) ?? [])
    if (readers.length === 0) return run(block)
    const line = restOfLine(place.source, place.offset)
    const shown = readLine(line, place.offset)
    if (isRow && shown === line) return run(block)
    return disguise(block, lineLens(place, line, shown, isRow ? (next) => next : readLine))
  })
  return toConstruct(step, block)
}

function lineLens(place: Place, line: string, shown: string | undefined, readLine: ReadLine): Lens {
  const { source, context } = place
  let start = place.offset
  let isChanged = shown !== line

  return (code, insert) => {
    if (code === null || markdownLineEnding(code)) {
      const { offset } = context.now()
      if (offset === start + line.length && shown !== undefined) {
        insert(shown.slice(line.length))
        start = offset + 1
        line = restOfLine(source, start)
        shown = readLine(line, start)
        isChanged = shown !== line
      }
      return shown === undefined && offset === start - 1 ? null : code
    }
    // The columns that a tab fills have the offset of the character after it.
    if (!isChanged || shown === undefined || code < 0) return code
    const index = context.now().offset - start
    return shown[index] === line[index] ? code : shown.charCodeAt(index)
  }
}
