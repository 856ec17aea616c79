import { matchAt } from '../../base/lines.js'
import type { Place } from '../micromark/rule.js'
import { endEarly, readAsLetters, type EndsBefore } from '../micromark/shapes.js'
import { mayHoldUrl } from '../syntax/links.js'
import type { Syntax } from '../syntax/syntax.js'

/** The `**` of bold, a curly quote, a long dash, or `[1]` that is no index in a query. */
const afterUrl = /\*\*|[“”‘—―]|\[\^?\d{1,3}\](?![^\s&]{0,40}=)/y
/** The title of an article in a wiki may have these. */
const outsideWiki = /[’–]/
const cjkLetter = /[\u3040-\u9FFF\uAC00-\uD7AF]/
/** A URL so far that is a whole host in Latin letters. */
const latinHost = /^(?:https?:\/\/)?[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}(?::\d+)?$/i
const maxHostLength = 260

/** A URL up to the last part of a route, such as `/[id]` or `/[...slug]`. */
const route = /[^\s\\\]]{1,250}?(?:\/\[\[?\.{0,3}[a-z]\w{0,30}\]\]?[\w/-]{0,60}?){1,9}(?!\()/iy

/** A bare URL ends before an unmatched `)`, and before other text that follows it with no space. A route keeps its `]`. */
export const urlEnds: Syntax = {
  sign: mayHoldUrl,
  rules: [readAsLetters('url', findRoute), endEarly('url', findEnd)],
}

function findRoute({ source, offset }: Place): [start: number, end: number] | undefined {
  const found = matchAt(route, source, offset)
  return found ? [offset, offset + found.length] : undefined
}

function findEnd({ source, offset: start }: Place): EndsBefore {
  let depth = 0
  return (character, offset) => {
    if (character === '(') depth++
    if (character === ')') depth--
    if (depth < 0 || matchAt(afterUrl, source, offset)) return true
    const url = () => source.slice(start, Math.min(offset, start + maxHostLength))
    if (outsideWiki.test(character)) return !url().includes('/wiki/')
    return cjkLetter.test(character) && latinHost.test(url())
  }
}
