import type { Element } from 'hast'

/** Shows text that was not rendered. It is a `pre`, so its lines stay lines with no stylesheet. */
export function recoveredElement(text: string): Element {
  return {
    type: 'element',
    tagName: 'pre',
    properties: { dataHardmark: 'recovered' },
    children: [{ type: 'text', value: text.replace(/[\r\n]{1,4}$/, '') }],
  }
}
