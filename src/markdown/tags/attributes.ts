import type { Element } from 'hast'
import { decodeString } from 'micromark-util-decode-string'
import { find, html, type Info } from 'property-information'

/** `a`, `a=b`, `a="b"` or `a='b'`. The groups are the name, and the value in each of its forms. */
const attribute =
  /[\t\n\f /]*([^\t\n\f />][^\t\n\f />=]*)(?:[\t\n\f ]*=[\t\n\f ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f >]*)))?/gy
const reference = /&#?\w+;/g

/**
 * Reads the attributes of a custom tag or a simple element. It gives what parse5 would, but
 * that a character reference needs its semicolon, as it does in markdown.
 */
export function readAttributes(markup: string): Element['properties'] {
  const attributes = new Map<string, string>()
  for (const [, written, ...values] of markup.replace(/^<[^\s/>]+/, '').matchAll(attribute)) {
    const name = written!.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
    if (name in Object.prototype || attributes.has(name)) continue
    attributes.set(name, decodeReferences(values.join('')))
  }
  return toProperties(Object.fromEntries(attributes))
}

/** Gives attributes the names and types that an HTML parser would, as `className: ['a']` for `class: 'a'`. */
export function toProperties(attributes: Element['properties'] = {}): Element['properties'] {
  return Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => {
      const info = find(html, name)
      return [info.property, typeof value === 'string' ? parseValue(value, info) : value]
    }),
  )
}

function parseValue(value: string, info: Info): Element['properties'][string] {
  if (info.spaceSeparated) return value.match(/[^\t\n\f ]+/g) ?? []
  if (info.commaSeparated) return value.match(/[^,]+/g)?.map((part) => part.trim()) ?? []
  if (info.number && value && !Number.isNaN(Number(value))) return Number(value)
  const isBare = value === '' || value.toLowerCase() === info.attribute
  return (info.boolean || info.overloadedBoolean) && isBare ? true : value
}

export function decodeReferences(text: string): string {
  return text.replace(reference, decodeString)
}
