import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import { content } from 'micromark-core-commonmark'
import { markdownSpace } from 'micromark-util-character'
import { htmlBlockNames, htmlRawNames } from 'micromark-util-html-tag-name'
import type { Construct, Extension, State } from 'micromark-util-types'
import type { TagMarker } from '../nodes.js'
import { characterOf, createTaker, peekLine, takeCodes, tokenType } from '../syntax/tokens.js'
import { maxCloserLength, takeVerbatim, verbatimBlock, type Opening } from '../syntax/verbatim.js'
import { closingTag, roleOf, tagMarkup, type Tags } from './options.js'

const markerType = tokenType('hardmarkMarker')
const leadingTag = new RegExp(`^${tagMarkup.source}`, 'i')

/** Reads each custom tag as a marker. `pairTags` then puts content between the markers. */
export function tagSyntax(tags: Tags): Extension {
  const literalBlock =
    tags.literal.size > 0
      ? [verbatimBlock(markerType, (line, isEnded) => findOpenLiteral(line, isEnded, tags))]
      : []
  return {
    text: { 60: inlineTag(tags) },
    flow: { 60: [...literalBlock, tagLine(tags)], null: literalBlock },
    flowInitial: { [-2]: indentedContent, [-1]: indentedContent, 32: indentedContent },
  }
}

export function tagTree(tags: Tags): TreeExtension {
  return {
    enter: {
      [markerType](token) {
        const source = this.sliceSerialize(token)
        const markup = leadingTag.exec(source)![0]
        const { name, role } = roleOf(markup, tags)!
        const rest = source.slice(markup.length)
        const closer = closingTag(name).exec(rest.slice(-maxCloserLength))?.[0]
        const value = rest.slice(0, rest.length - (closer?.length ?? 0))
        const isOpen = role === 'literal' && !closer
        const marker: TagMarker = { type: 'hardmarkMarker', role, name, markup, value, isOpen }
        this.enter(marker as never, token)
      },
    },
    exit: {
      [markerType](token) {
        this.exit(token)
      },
    },
  }
}

function inlineTag(tags: Tags): Construct {
  return {
    tokenize(effects, ok, nok) {
      const taker = createTaker(effects)
      let markup = ''
      let quote = ''
      let hasName = false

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

      const done: State = (code) => (effects.exit(markerType), ok(code))
      return (code) => (effects.enter(markerType), inside(code))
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
          return (code) => {
            effects.enter(markerType)
            return takeCodes(effects, markup.length, (next) => {
              effects.exit(markerType)
              if (line === markup) return ok(next)
              effects.enter('whitespace')
              return takeCodes(
                effects,
                line.length - markup.length,
                (last) => (effects.exit('whitespace'), ok(last)),
              )(next)
            })(code)
          }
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
    const [before, last] = [this.events.at(-3)?.[1].type, this.events.at(-5)?.[1].type]
    const followsTag = before === markerType || (before === 'whitespace' && last === markerType)
    let size = 0

    const inside: State = (code) => {
      if (markdownSpace(code)) return (size++, effects.consume(code), inside)
      effects.exit('linePrefix')
      return size < 4 ? nok(code) : effects.attempt(content, ok)(code)
    }
    return (code) => (followsTag ? (effects.enter('linePrefix'), inside(code)) : nok(code))
  },
}

/** Finds a literal tag, outside code, that its line does not close. */
function findOpenLiteral(line: string, isEnded: boolean, tags: Tags): Opening | undefined {
  if (!line.includes('<')) return undefined
  const lower = line.toLowerCase()
  const next = new RegExp(`\\\\.|(\`+)|${tagMarkup.source}`, 'gi')

  for (let match; (match = next.exec(line));) {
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
