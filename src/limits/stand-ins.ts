import type { Element, Root } from 'hast'
import type { Recovery } from './limits.js'
import { recoveredElement } from './recovered.js'

// The wrapped component owns the parser, so a block past a limit is taken out of the text that it
// gets. A fence stands in for the block, and is swapped for the block's text in the tree.

const language = 'hardmark-'

export function withStandIns(text: string, faults: readonly Recovery[]): string {
  let result = ''
  let from = 0
  for (const { start, end } of faults) {
    // The text is there for a component that ignores rehype plugins. It is one indented line with no
    // `<`, so it is cheap, and inert even if the fence turns out to stand inside some other block.
    const inert = text.slice(start, end).replaceAll('<', '‹').replace(/\s/g, ' ')
    result += `${text.slice(from, start)}\n~~~${language}${start}.\n    ${inert}\n~~~\n\n`
    from = end
  }
  return result + text.slice(from)
}

export function swapStandIns(tree: Root, text: string, faults: readonly Recovery[]): void {
  for (const { start, end } of faults) {
    const element = recoveredElement(text.slice(start, end))
    const isStandIn = ({ children }: Element) =>
      String((children?.[0] as Element)?.properties?.className).includes(`${language}${start}.`)
    const index = (tree.children as Element[]).findIndex(isStandIn)
    // In open HTML the stand-in may be nested or lost, and then the text goes last.
    tree.children[index < 0 ? tree.children.length : index] = element
  }
}
