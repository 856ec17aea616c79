import type { Element, Root } from 'hast'
import type { Recovery } from './limits.js'
import { recoveredElement } from './recovered.js'

// The wrapped component owns the parser, so a block past a limit is taken out of the text that it
// gets. A fence stands in for the block, and is swapped for the block's text in the tree.

const language = 'hardmark-'

export function withStandIns(text: string, faults: readonly Recovery[]): string {
  let result = ''
  let from = 0
  for (const fault of faults) {
    result += text.slice(from, fault.start) + fenceFor(text, fault)
    from = fault.end
  }
  return result + text.slice(from)
}

export function swapStandIns(tree: Root, text: string, faults: readonly Recovery[]): void {
  const blocks = tree.children as Element[]
  let shift = 0
  for (const fault of faults) {
    const { start, end } = fault
    const isStandIn = ({ children }: Element) =>
      String((children?.[0] as Element)?.properties?.className).includes(`${language}${start}.`)
    // The message may have a fence of that language too, but not in that place.
    const isInPlace = ({ position }: Element) => position?.start?.offset === start + shift + 1
    const exact = blocks.findIndex((block) => isStandIn(block) && isInPlace(block))
    // A component that changes the text has moved it.
    const index = exact < 0 ? blocks.findIndex(isStandIn) : exact
    // In open HTML the stand-in may be nested or lost, and then the text goes last.
    blocks[index < 0 ? blocks.length : index] = recoveredElement(text.slice(start, end))
    shift += fenceFor(text, fault).length - (end - start)
  }
}

/**
 * The text is there for a component that ignores our plugins. It is one indented line with no `<`, so
 * it is cheap, and inert even if the fence turns out to stand inside some other block.
 */
function fenceFor(text: string, { start, end }: Recovery): string {
  const inert = text.slice(start, end).replaceAll('<', '‹').replace(/\s/g, ' ')
  return `\n~~~${language}${start}.\n    ${inert}\n~~~\n\n`
}
