import { isExtensionOf } from '../../base/common-prefix.js'
import type { Passage } from '../micromark/rule.js'

interface Known {
  message: string
  from: number
  offsets: Map<string, number[]>
}

/** A match that the end of the message has cut is looked for again in so much of it. */
const longestMatch = 250

/**
 * Makes a function that gives, by key, where a pattern matches in a message. The key is its first group,
 * in lower case and with plain spaces. The search goes on from the last call's while the message grows,
 * so more text must not undo a match.
 */
export function createIndex(pattern: RegExp): (passage: Passage, key: string) => readonly number[] {
  const keyOf = (text: string) => text.trim().replace(/\s+/g, ' ').toLowerCase()
  /** By the owner of the message, so it holds nothing once that is gone. */
  const all = new WeakMap<object, Known>()

  return (passage, key) => {
    const { message, owner = passage } = passage
    let known = all.get(owner) ?? { message: '', from: 0, offsets: new Map<string, number[]>() }
    if (message !== known.message) {
      if (!isExtensionOf(message, known.message)) known = { message, from: 0, offsets: new Map() }
      const { from, offsets } = known
      for (const { 1: found, index } of message.slice(from).matchAll(pattern)) {
        const list = offsets.get(keyOf(found!)) ?? []
        if (list.at(-1)! >= from + index) continue
        list.push(from + index)
        offsets.set(keyOf(found!), list)
      }
      known = { message, from: Math.max(0, message.length - longestMatch), offsets }
      all.set(owner, known)
    }
    return known.offsets.get(keyOf(key)) ?? []
  }
}
