import type { Element } from 'hast'
import { h } from 'hastscript'
import { decodeString } from 'micromark-util-decode-string'

/** `a`, `a=b`, `a="b"` or `a='b'`. The groups are the name, and the value in each of its forms. */
const attribute =
  /[\t\n\f /]*([^\t\n\f />][^\t\n\f />=]*)(?:[\t\n\f ]*=[\t\n\f ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f >]*)))?/gy
const reference = /&#?\w+;/g

/**
 * Reads the attributes of a custom tag where there is no HTML parser. It gives what parse5 would, but
 * that a character reference needs its semicolon, as it does in markdown.
 */
export function readAttributes(markup: string): Element['properties'] {
  const attributes = new Map<string, string>()
  for (const [, written, ...values] of markup.replace(/^<[^\s/>]+/, '').matchAll(attribute)) {
    const name = written!.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
    if (name in Object.prototype || attributes.has(name)) continue
    attributes.set(name, values.join('').replace(reference, decodeString))
  }
  return h('x-tag', Object.fromEntries(attributes)).properties
}
