import { matchAt } from '../../base/lines.js'
import { afterNumber } from '../../lines/markers.js'
import type { Passage } from '../micromark/rule.js'
import { reshape } from '../micromark/shapes.js'
import { startOf, type AnyNode } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'

/** Items whose numbers count down or skip show those numbers. Equal numbers still count up. */
export const itemNumbers: Syntax = {
  sign: new RegExp(String.raw`\d${afterNumber}\s`),
  rules: [reshape(keepNumbers)],
  // An item's marker always goes to the parser.
  streaming: {},
}

function keepNumbers(list: AnyNode, { source }: Passage): void {
  if (list.type !== 'list' || !list.ordered) return
  const numbers = list.children.map((item) => Number(matchAt(/\d+/y, source, startOf(item))))
  for (const [index, item] of list.children.entries()) {
    const step = numbers[index]! - (numbers[index - 1] ?? numbers[index]!)
    if (step < 0 || step > 1) item.data = { hProperties: { value: String(numbers[index]) } }
  }
}
