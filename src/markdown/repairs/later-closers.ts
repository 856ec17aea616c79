import { matchAt } from '../../base/lines.js'
import { firstAfter } from '../../base/sorted.js'
import type { Passage } from '../micromark/rule.js'
import { tagName } from '../tags/options.js'
import { createIndex } from './message-index.js'

/** The start of a tag. The group is its name, after a slash if it closes. */
const tagStart = new RegExp(`<(/?${tagName.source})[\\s>]`, 'gi')

/** Until the message ends, a tag is taken to wrap text if it starts its line and a word follows at once. */
const beforeWord = /<[a-z_]+>[A-Za-z\u4E00-\u9FFF]/y
const atLineEnd = /<[^<>\n]*>[ \t]*(?:\n|$)/y

const findTags = createIndex(tagStart)

/** Whether an end tag, at an offset in the passage, has a start tag before it that is no word of a sentence. */
export function isOpenedEarlier(passage: Passage, name: string, offset: number): boolean {
  const { message, shift } = passage
  const offsets = findTags(passage, name)
  const count = firstAfter(offsets, offset + shift)
  const isReal = (at: number) =>
    !/[\p{L},] <[^\s>]+>[ ,.;:)]/uy.test(message.slice(Math.max(0, at - 2), at + name.length + 3))
  return count > 0 && (isReal(offsets[0]!) || isReal(offsets[count - 1]!))
}

/** Whether a start tag, at an offset in the passage, has its end tag in a later block. */
export function isClosedLater(passage: Passage, name: string, offset: number): boolean {
  const { message, shift, source, isStreaming } = passage
  if (isStreaming) {
    const startsLine = (source[offset - 1] ?? '\n') === '\n'
    return startsLine && matchAt(beforeWord, source, offset) !== undefined
  }
  const [opener, closer] = [name, `/${name}`].map((key) => {
    const offsets = findTags(passage, key)
    return offsets[firstAfter(offsets, offset + shift)] ?? Infinity
  })
  // An end tag in code, or in the middle of a sentence, is only named.
  const endsLine = matchAt(atLineEnd, message, closer!) !== undefined
  const isNamed = message[closer! - 1] === '`' || (message[closer! - 1] === ' ' && !endsLine)
  return closer! < opener! && !isNamed
}
