import type { Element, Parents } from 'hast'

/** Every element under `parent` with its own parent, in the order of the document. */
export function* eachElement(parent: Parents): Generator<[node: Element, parent: Parents]> {
  for (const child of parent.children) {
    if (child.type !== 'element') continue
    yield [child, parent]
    yield* eachElement(child.content ?? child)
  }
}
