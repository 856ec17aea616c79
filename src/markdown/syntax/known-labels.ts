import type { Construct, Extension, ParseContext } from 'micromark-util-types'
import { codeOf } from './tokens.js'

export interface Labels {
  /** Both are keyed by the identifier in upper case. */
  links: { has: (identifier: string) => boolean }
  notes: { has: (identifier: string) => boolean }
}

/**
 * Tells the parser of the definitions that stand outside the text it is given. It swaps the parser's
 * lists at the first bracket, by when the text's own definitions are all in them.
 */
export function knownLabels({ links, notes }: Labels): Extension {
  let isDone = false
  const swap: Construct = {
    tokenize(_effects, _ok, nok) {
      const parser = this.parser as ParseContext & { gfmFootnotes?: string[] }
      if (!isDone) {
        parser.defined = widen(parser.defined, links)
        parser.gfmFootnotes = widen(parser.gfmFootnotes ?? [], notes)
      }
      isDone = true
      return nok
    },
  }
  return { text: { [codeOf('[')]: swap, [codeOf(']')]: swap } }
}

function widen(own: string[], others: Labels['links']): string[] {
  const set = new Set(own)
  return Object.assign([...own], {
    includes: (label: string) => set.has(label) || others.has(label),
  })
}
