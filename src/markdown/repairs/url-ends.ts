import { matchAt } from '../../base/lines.js'
import type { Place } from '../micromark/rule.js'
import { endEarly, type EndsBefore } from '../micromark/shapes.js'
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

/** A bare URL ends before an unmatched `)`, and before other text that follows it with no space. */
export const urlEnds: Syntax = { sign: mayHoldUrl, rules: [endEarly('url', findEnd)] }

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
