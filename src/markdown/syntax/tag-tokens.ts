import { content } from 'micromark-core-commonmark'
import { markdownSpace } from 'micromark-util-character'
import { htmlBlockNames, htmlRawNames } from 'micromark-util-html-tag-name'
import type { Construct, Extension, State } from 'micromark-util-types'
import { closingTag, roleOf, tagMarkup, type Tags } from '../tags/options.js'
import {
  characterOf,
  codeOf,
  createTaker,
  peekLine,
  takeToken,
  tabCodes,
  tokenType,
} from './tokens.js'
import { takeVerbatim, verbatimBlock, type Opening } from './verbatim.js'

export const markerType = tokenType('hardmarkMarker')
export const leadingTag = new RegExp(`^${tagMarkup.source}`, 'i')

/** Columns of indent from which CommonMark reads a line as code. */
const codeIndent = 4

/** The constructs of custom tags. */
export function tagTokens(tags: Tags): Extension {
  const literalBlock =
    tags.literal.size > 0
      ? [verbatimBlock(markerType, (line, isEnded) => findOpenLiteral(line, isEnded, tags))]
      : []
  const indents = [...tabCodes, codeOf(' ')].map((code) => [code, indentedContent])
  return {
    text: { [codeOf('<')]: inlineTag(tags) },
    flow: { [codeOf('<')]: [...literalBlock, tagLine(tags)], null: literalBlock },
    flowInitial: Object.fromEntries(indents),
  }
}

function inlineTag(tags: Tags): Construct {
  return {
    tokenize(effects, ok, nok) {
      const taker = createTaker(effects)
      let markup = ''
      let quote = ''
      let hasName = false

      const start: State = (code) => {
        effects.enter(markerType)
        return inside(code)
      }

      const inside: State = (code) => {
        if (code === null) return nok(code)
        const character = characterOf(code)
        if (!hasName && markup.length > 1 && !/[\w.:-]/.test(character)) {
          if (!/[\s/>]/.test(character) || !roleOf(markup, tags)) return nok(code)
          hasName = true
        }
        if (character === '<' && markup && !quote) return nok(code)
        if (character === quote) quote = ''
        else if (!quote && hasName && /["']/.test(character)) quote = character
        markup += character
        taker.take(code)
        return hasName && character === '>' && !quote ? after : inside
      }

      const after: State = (code) => {
        taker.end()
        const { name, role } = roleOf(markup, tags)!
        return role === 'literal' ? takeVerbatim(effects, closingTag(name), done)(code) : done(code)
      }

      const done: State = (code) => {
        effects.exit(markerType)
        return ok(code)
      }
      return start
    },
  }
}

/** A line that starts with a custom tag, which CommonMark might take for the start of an HTML block. */
function tagLine(tags: Tags): Construct {
  return {
    tokenize(effects, ok, nok) {
      return peekLine(effects, (line) => {
        const markup = leadingTag.exec(line)?.[0]
        const tag = roleOf(line, tags)
        if (!tag) return nok

        if (markup === line.trimEnd() && !(this.interrupt && markup.endsWith('/>'))) {
          const after = takeToken(effects, 'whitespace', line.length - markup.length, ok)
          return takeToken(effects, markerType, markup.length, after)
        }
        const startsHtml = htmlBlockNames.includes(tag.name) || htmlRawNames.includes(tag.name)
        return startsHtml && !this.interrupt ? effects.attempt(content, ok) : nok
      })
    },
  }
}

/** Text right below a tag is often indented to show the nesting. That does not make it code. */
const indentedContent: Construct = {
  tokenize(effects, ok, nok) {
    // The last two events enter and exit the line end, and white space would have two before those.
    const [before, last] = [this.events.at(-3)?.[1].type, this.events.at(-5)?.[1].type]
    const followsTag = before === markerType || (before === 'whitespace' && last === markerType)
    let size = 0

    const start: State = (code) => {
      effects.enter('linePrefix')
      return inside(code)
    }

    const inside: State = (code) => {
      if (markdownSpace(code)) {
        size++
        effects.consume(code)
        return inside
      }
      effects.exit('linePrefix')
      return size < codeIndent ? nok(code) : effects.attempt(content, ok)(code)
    }
    return followsTag ? start : nok
  },
}

/** Finds a literal tag, outside code, that its line does not close. */
function findOpenLiteral(line: string, isEnded: boolean, tags: Tags): Opening | undefined {
  if (!line.includes('<')) return undefined
  const lower = line.toLowerCase()
  // An escape, a run of backticks in the group, or a tag.
  const next = new RegExp(`\\\\.|(\`+)|${tagMarkup.source}`, 'gi')

  for (let match = next.exec(line); match; match = next.exec(line)) {
    if (match[1]) {
      // A code span that is not closed may be closed in the next line, so nothing after it is sure.
      const end = line.indexOf(match[1], next.lastIndex)
      if (end < 0) return undefined
      next.lastIndex = end + match[1].length
    }
    const tag = roleOf(match[0], tags)
    if (tag?.role !== 'literal') continue
    const end = lower.indexOf(`</${tag.name}`, next.lastIndex)
    if (end >= 0) next.lastIndex = end
    else if (match.index > 0 && !isEnded) return undefined
    else return { start: match.index, end: next.lastIndex, closer: closingTag(tag.name) }
  }
  return undefined
}
