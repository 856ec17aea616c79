import { matchAt } from '../../base/lines.js'
import type { Passage } from '../micromark/rule.js'
import { tagName } from '../tags/options.js'
import { createIndex } from './message-index.js'

/** The start of a tag. The group is its name, after a slash if it closes. */
const tagStart = new RegExp(`<(/?${tagName.source})[\\s>]`, 'gi')

/** Until the message ends, a tag is taken to wrap text if it starts its line and a word follows at once. */
const beforeWord = /<[a-z_]+>[A-Za-z\u4E00-\u9FFF]/y
const atLineEnd = /<[^<>\n]*>[ \t]*(?:\n|$)/y

/** Whether a start tag, at an offset in the passage, has its end tag in a later block. */
export type IsClosedLater = (passage: Passage, name: string, offset: number) => boolean

export function findLaterClosers(): IsClosedLater {
  const findTags = createIndex(tagStart)

  return ({ message, shift, source, isStreaming }, name, offset) => {
    if (isStreaming) {
      const startsLine = (source[offset - 1] ?? '\n') === '\n'
      return startsLine && matchAt(beforeWord, source, offset) !== undefined
    }
    const [opener, closer] = [name, `/${name}`].map((key) =>
      firstAfter(findTags(message, key), offset + shift),
    )
    // An end tag in code, or in the middle of a sentence, is only named.
    const endsLine = matchAt(atLineEnd, message, closer!) !== undefined
    const isNamed = message[closer! - 1] === '`' || (message[closer! - 1] === ' ' && !endsLine)
    return closer! < opener! && !isNamed
  }
}

/** The first of some sorted offsets that is after another. */
function firstAfter(offsets: readonly number[], offset: number): number {
  let [low, high] = [0, offsets.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (offsets[middle]! > offset) high = middle
    else low = middle + 1
  }
  return offsets[low] ?? Infinity
}
