import type { Element, ElementContent, Root } from 'hast'
import { areSame } from '../../base/common-prefix.js'
import { childrenOf, type AnyNode } from '../../markdown/nodes.js'
import type { Ledger } from '../../markdown/stages/footnote-ledger.js'
import { activeIn } from '../../markdown/stages/sealed.js'
import type { Definitions } from '../definitions.js'
import type { Segment } from './segment.js'

/** A new or changed footnote sends so many through the stages. */
const batchSize = 8

/** A segment, and all that it was made from. */
interface Converted {
  inputs: readonly unknown[]
  segment: Segment
}

/**
 * Makes a function that gives the list of footnotes at the end of a message. It is converted in
 * batches, so that a token costs the same however many notes there are.
 */
export function createFootnoteList(notes: Definitions['notes'], { order, counts }: Ledger) {
  let batches: Converted[] = []
  let whole: Converted | undefined

  return (convert: (notes: readonly AnyNode[]) => Segment): Segment => {
    const convertAll = () => convert([...notes.values()])
    if (order.length <= batchSize || ![...notes.values()].every(isSelfContained)) {
      whole = update(whole, [...notes.values(), ...[...counts].flat()], convertAll)
      return whole.segment
    }

    batches = Array.from({ length: Math.ceil(order.length / batchSize) }, (_, index) => {
      const ids = order.slice(index * batchSize, (index + 1) * batchSize)
      const inputs = [...ids.map((id) => notes.get(id)), ...ids.map((id) => counts.get(id))]
      return update(batches[index], inputs, () => convert(ids.flatMap((id) => notes.get(id) ?? [])))
    })
    const segments = batches.map(({ segment }) => segment)
    whole = update(whole, segments, () => join(segments) ?? convertAll())
    return whole.segment
  }
}

/** Keyed by node, so it holds nothing once a message is gone. */
const answers = new WeakMap<AnyNode, boolean>()

/** Whether a note has no effect on others: it calls none, holds none, and leaves no tag open. */
export function isSelfContained(note: AnyNode): boolean {
  if (!answers.has(note)) answers.set(note, activeIn(note).length === 0 && !holdsNote(note))
  return answers.get(note)!
}

function holdsNote(node: AnyNode): boolean {
  return childrenOf(node).some((child) => child.type === 'footnoteDefinition' || holdsNote(child))
}

function update(old: Converted | undefined, inputs: unknown[], make: () => Segment): Converted {
  return old && areSame(old.inputs, inputs) ? old : { inputs, segment: make() }
}

/** Puts the items of all batches into the list of the first. Fails if a plugin has left no list. */
function join(batches: readonly Segment[]): Segment | undefined {
  const lists = batches.map(({ tree }) => lastElementOf(lastElementOf(tree)))
  if (!lists.every((list) => list?.tagName === 'ol')) return undefined

  const first = batches[0]!
  const section = lastElementOf(first.tree)!
  const list = lists[0]!
  const items = [...list.children]
  // Each list starts and ends with a line end.
  for (const later of lists.slice(1)) items.push(...later!.children.slice(1))
  const joined = replace(section, list, { ...list, children: items })
  return {
    ...first,
    tree: replace(first.tree, section, joined),
    blocked: batches.flatMap(({ blocked }) => blocked),
    hasFragmentLink: batches.some(({ hasFragmentLink }) => hasFragmentLink),
  }
}

function lastElementOf(parent: Root | Element | undefined): Element | undefined {
  return parent?.children.findLast((child) => child.type === 'element') as Element | undefined
}

function replace<Parent extends Root | Element>(
  parent: Parent,
  old: Element,
  fresh: Element,
): Parent {
  const children = parent.children.map((child) => (child === old ? fresh : child))
  return { ...parent, children: children as ElementContent[] }
}
