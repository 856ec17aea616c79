import type { Element as TreeElement, ElementContent } from 'hast'
import { textOf } from '../../base/text-of.js'
import { isMath, toElement } from './nodes.js'
import { propertiesOf } from './page-properties.js'
import { isHidden } from './seen.js'
import { sources, writtenSources } from './sources.js'

/** Copies a tree with what only the page knows: how large each image is, and what each formula draws. */
export function asDrawn(root: TreeElement, shown: Element): TreeElement {
  const unseenAlts = new Set<unknown>()
  for (const image of shown.querySelectorAll('img')) {
    if (isHidden(toElement('img', propertiesOf(image), []))) unseenAlts.add(image.alt)
  }
  const formulas = new Map<unknown, ElementContent | undefined>()
  for (const formula of shown.querySelectorAll('[data-hardmark=math]')) {
    formulas.set(writtenSources.get(formula), sources.get(formula))
  }

  function copy(node: ElementContent): ElementContent[] {
    if (node.type !== 'element') return [node]
    if (node.tagName === 'img' && unseenAlts.has(node.properties.alt)) return []
    const formula = isMath(node) ? formulas.get(textOf(node)) : undefined
    return [formula ?? { ...node, children: node.children.flatMap(copy) }]
  }
  return { ...root, children: root.children.flatMap(copy) }
}
