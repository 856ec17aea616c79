import type { Element, ElementContent, Root } from 'hast'
import { mark } from '../base/mark.js'
import { textOf } from '../base/text-of.js'
import { localPlugins } from '../markdown/plugin-marks.js'
import { check, isFunction, isRecord } from '../base/check.js'
import { eachElement } from '../base/each-element.js'

export interface ColorChipsOptions {
  /** Whether the swatch follows the code's text, or takes its place. */
  behavior?: 'append' | 'replace' | undefined
  /** Makes the swatch. */
  build?: ((color: string) => ElementContent | ElementContent[]) | undefined
  /** What counts as a colour. It must match the whole of the code. */
  expression?: RegExp | undefined
}

const number = String.raw`[+-]?(?:\d+(?:\.\d+)?|\.\d+)`
const part = `${number}%?`
const parts = (first: string) =>
  String.raw`\( *${first}(?:(?: *, *${part}){2,3}|(?: +${part}){2}(?: *\/ *${part})?) *\)`
const color = new RegExp(
  `^(?:#(?:[\\da-f]{3,4}|[\\da-f]{6}|[\\da-f]{8})|rgba?${parts(part)}|hsla?${parts(`${number}(?:deg|g?rad|turn)?`)})$`,
  'i',
)

/** A rehype plugin that puts a swatch in inline code that is exactly a colour. */
export function colorChips(options: ColorChipsOptions = {}): (tree: Root) => undefined {
  check('options', options, isRecord, 'an object')
  const { behavior = 'append', build, expression = color } = options
  check(
    'behavior',
    behavior,
    (value) => value === 'append' || value === 'replace',
    '"append" or "replace"',
  )
  check('build', build, isFunction, 'a function from a colour to a hast node')
  check('expression', expression, (value) => value instanceof RegExp, 'a RegExp')
  const whole = new RegExp(`^(?:${expression.source})$`, expression.flags.replace(/[gmy]/g, ''))

  return (tree) => {
    // Found first, as a swatch may hold code of its own.
    for (const [node, parent] of Array.from(eachElement(tree))) {
      if (node.tagName !== 'code' || (parent.type === 'element' && parent.tagName === 'pre'))
        continue
      const text = textOf(node)
      if (!whole.test(text)) continue
      const chip = [build ? build(text) : swatch(text, behavior === 'replace')].flat()
      node.children = behavior === 'replace' ? chip : [...node.children, ...chip]
    }
  }
}

localPlugins.add(colorChips)

function swatch(value: string, standsAlone: boolean): Element {
  // A caller's expression may match more than a colour, which must not become a second declaration.
  const style = `background-color:${value.replace(/[;{}!]/g, '')};display:inline-block;width:.8em;height:.8em`
  const name = standsAlone
    ? { role: 'img', ariaLabel: value, title: value }
    : { ariaHidden: 'true' }
  const properties = { style, ...name }
  return mark({ type: 'element', tagName: 'span', properties, children: [] }, 'color-chip')
}
