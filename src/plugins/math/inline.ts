import { matchAt } from '../../base/lines.js'
import { characterBefore } from '../../markdown/micromark/place.js'
import type { Place } from '../../markdown/micromark/rule.js'
import type { Matcher } from '../../markdown/micromark/steps.js'
import { boxStart, closers, environmentStart } from './delimiters.js'
import { isBetweenRatings, isFormula, isPlainlyFormula, readsAsProse } from './formula.js'

const anyOpener = new RegExp(String.raw`\$\$?|\\[([]|\\boxed\{|${environmentStart.source}`, 'y')
/** What follows in the line if a formula is all that is left of it. */
const nothingMore = /[ \t]*(?:\n|\||$)/y

/** Matches maths within a paragraph. */
export function matchFormula(place: Place, singleDollar: boolean): Matcher | undefined {
  const { source, offset } = place
  const opener = matchAt(anyOpener, source, offset)
  const before = characterBefore(place)
  if (!opener || (opener === '$' && (!singleDollar || before === '$'))) return undefined
  const reader = watchForCloser(opener)
  let length = 0
  let isClosed = false

  function isMeant(tex: string, after: string): boolean {
    const followsNumber = /\d $/.test(source.slice(Math.max(0, offset - 2), offset))
    if (opener === '$') return isFormula({ tex, before, followsNumber, after })
    const startsLine = before === '\n' || source.endsWith('$ ', offset)
    const isAlone = startsLine && matchAt(nothingMore, source, offset + length) !== undefined
    if (opener === '\\[') return isAlone || tex.includes('\n') || isPlainlyFormula(tex)
    if (opener !== '$$' || tex.includes('\\')) return true
    return !readsAsProse(tex) && tex[0] !== '$' && (isAlone || !isBetweenRatings(tex))
  }

  return (character) => {
    if (isClosed) return isMeant(reader.content(), character || '\n') ? 'done' : 'failed'
    if (character === '`' || (opener === '$' && character === '\n')) return 'failed'
    length++
    const outcome = length > opener.length ? reader.read(character) : 'more'
    isClosed = outcome === 'closed'
    return outcome === 'failed' ? 'failed' : 'more'
  }
}

/** Reads the text after an opener, one character at a time, up to its closer. */
function watchForCloser(opener: string) {
  const isBox = opener === boxStart
  const closer = isBox ? '}' : (closers[opener] ?? opener.replace('\\begin', '\\end'))
  const longest = Math.max(opener.length, closer.length)
  let text = ''
  /** The end of the text, with each escape that is neither opener nor closer made harmless. */
  let recent = ''
  let isEscaped = false
  let depth = 0

  function read(character: string): 'more' | 'closed' | 'failed' {
    const isLiteral = isEscaped && '\\${}'.includes(character)
    isEscaped = character === '\\' && !isEscaped
    text += character
    recent = recent.slice(-longest) + (isLiteral ? ' ' : character)

    if (recent.endsWith(closer) && depth === 0) return 'closed'
    // A second opener ends the search, which keeps a line of them linear.
    if (opener[0] === '\\' && recent.endsWith(opener)) return 'failed'
    if (isBox && !isLiteral && character === '{') depth++
    if (isBox && !isLiteral && character === '}') depth--
    return 'more'
  }

  return { read, content: () => text.slice(0, -closer.length) }
}
