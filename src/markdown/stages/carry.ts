import type { Element, Parents, Root } from 'hast'
import type { Schema } from 'hast-util-sanitize'
import { eachElement } from '../../base/each-element.js'
import type { Tags } from '../tags/options.js'
import { spellingsOf, ticket } from './schema.js'

// The HTML parser drops an element's `data` and makes strings of its properties, and the sanitizer
// drops objects. So what markdown or a plugin has put on an element is carried around the two.

type Carried = Pick<Element, 'data' | 'properties'>

export function createCarrier(tags: Tags, schema: Schema) {
  /** The sanitizer changes or judges the values of these, so they must go through it. */
  const judged = [...(schema.clobber ?? []), ...Object.keys(schema.protocols ?? {})]
  const carriedNames = new Map(
    Array.from(tags.attributes, ([tagName, list]) => [
      tagName,
      list.flatMap(spellingsOf).filter((name) => !judged.includes(name)),
    ]),
  )

  /** Takes `data`, and the properties that `allowedTags` lists, off the elements of a tree. */
  function takeOff(parent: Parents, carried: Carried[] = []): Carried[] {
    for (const node of parent.children) {
      if ('children' in node) takeOff(node, carried)
      // A custom tag that the message has written has a type of its own until later.
      if (node.type !== 'element') continue
      const names = carriedNames.get(node.tagName) ?? []
      if (!node.data && names.length === 0) continue
      const own = Object.entries(node.properties ?? {})
      const isCarried = ([name]: [string, unknown]) =>
        names.includes(name) || (names.includes('data*') && /^data[-A-Z]/.test(name))
      const others = own.filter((entry) => !isCarried(entry))
      node.properties = { ...Object.fromEntries(others), [ticket]: String(carried.length) }
      carried.push({ data: node.data, properties: Object.fromEntries(own.filter(isCarried)) })
      delete node.data
    }
    return carried
  }

  function putBack(tree: Root, carried: readonly Carried[]): void {
    for (const [node] of carried.length > 0 ? eachElement(tree) : []) {
      const { [ticket]: index, ...others } = node.properties
      if (index === undefined) continue
      const { data, properties } = carried[Number(index)]!
      node.properties = { ...others, ...properties }
      if (data) node.data = { ...data, ...node.data }
    }
  }

  return { takeOff, putBack }
}
