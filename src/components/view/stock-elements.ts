import type { ElementType } from 'react'
import { withTitle } from '../controls/alert-title.js'
import { rendererOf, type Elements } from './appearance.js'
import { ownBlockedProps } from './blocked.js'
import { element } from './element.js'
import { reactProps } from './react-props.js'

/** Elements as react-markdown makes them, with no component or attribute of ours. */
export const stockElements: Elements = {
  isStock: true,
  create(node, content, { key, inPre, inSvg }, look) {
    const Own = rendererOf(node, inPre, look)
    const type = Own ?? (node.tagName as ElementType)
    const forBlocked = ownBlockedProps(node, content, look.components)
    if (forBlocked) return element(type, forBlocked, [], key)

    const props = reactProps(node, inSvg, true)
    if (typeof type !== 'string') props.node = node
    return element(type, props, withTitle(node, content, look.translations), key)
  },
}
