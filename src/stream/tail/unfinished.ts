import type { Pipeline } from '../../markdown/pipeline.js'

// Each test here gets the text from a marker to the end of the message, and says whether more text
// could complete the construct. The parser asks only where that construct could start.

const attribute = String.raw`\s+[a-z_:][\w:.-]*(?:\s*=\s*(?:"[^"]*(?:"|$)|'[^']*(?:'|$)|[^\s"'=<>\x60]+|$))?`
const tag = new RegExp(String.raw`^<\/?(?:([a-z][\w:.-]*)(?:${attribute})*\s*\/?)?$`, 'i')
const comment = /^<(?:!-?|!--(?![^]*-->)[^]*|(?:![a-z[]|\?)[^>]*)$/i
const autolink = /^<(?:[a-z][\w+.-]{1,31}:[^\s<>]*|[a-z][\w.+-]*|[\w.+-]+@[\w.-]*)$/i
/** Several words and no `=` are a sentence, as in `while a<b holds for all`. */
const prose = /^<\w+(?: [a-z]+){4}[^=]*$/i

export function isUnfinishedTag(rest: string, { readsHtml, tags }: Pipeline): boolean {
  if (autolink.test(rest) || (readsHtml && comment.test(rest))) return true
  const match = prose.test(rest) ? null : tag.exec(rest)
  const name = match?.[1]?.toLowerCase() ?? ''
  return (
    match !== null &&
    (readsHtml || rest === '<' || [...tags.custom].some((own) => own.startsWith(name)))
  )
}

const title = /^\s*(?:(?:"(?:[^"\\]|\\[^])*\\?"?|'(?:[^'\\]|\\[^])*\\?'?|\([^)]*\)?)\s*)?$/

/** `rest` starts at the `]` of a link's text. */
export function isUnfinishedTarget(rest: string): boolean {
  if (rest[1] !== '(') return /^\](\[[^[\]]*)?$/.test(rest)
  const target = rest.slice(2).trimStart()
  if (target[0] === '<') return title.test(target.replace(/^<[^<>\n]*(>|$)/, ''))

  let depth = 0
  for (const { 0: mark, index } of target.matchAll(/\\.|[()\s]/g)) {
    if (mark === '(') depth++
    else if (mark === ')' && --depth < 0) return false
    else if (!mark.trim()) return depth === 0 && title.test(target.slice(index))
  }
  return true
}

/** A marker that the next character will give a meaning, or take it from. */
export function isUnfinishedMarker(rest: string): boolean {
  return rest.length < 100 && /^(?:[*_~]+|\\|&#?\w{0,31}|\[\^[^\s[\]]*\]?)$/.test(rest)
}
