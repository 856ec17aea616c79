import type { Element } from 'hast'
import { mark } from '../base/mark.js'

/** Shows text that was not rendered. It is a `pre`, so its lines stay lines with no stylesheet. */
export function recoveredElement(text: string): Element {
  const lineEnds = /[\r\n]{0,4}$/.exec(text.slice(-4))![0].length
  const pre: Element = {
    type: 'element',
    tagName: 'pre',
    properties: {},
    children: [{ type: 'text', value: text.slice(0, text.length - lineEnds) }],
  }
  return mark(pre, 'recovered')
}
