import type { Element } from 'hast'

/** Shows text that was not rendered. It is a `pre`, so its lines stay lines with no stylesheet. */
export function recoveredElement(text: string): Element {
  const lineEnds = /[\r\n]{0,4}$/.exec(text.slice(-4))![0].length
  return {
    type: 'element',
    tagName: 'pre',
    properties: { dataHardmark: 'recovered' },
    children: [{ type: 'text', value: text.slice(0, text.length - lineEnds) }],
  }
}
