import type { Element, Parents, Root } from 'hast'
import { Fragment, type ElementType, type ReactElement, type ReactNode } from 'react'
import { createMemo } from '../../../base/equal.js'
import type { Pipeline } from '../../../markdown/pipeline.js'
import { withTitle } from '../../controls/alert-title.js'
import { resolveTranslations } from '../../controls/translations.js'
import { ownBlockedProps, refusalOf } from '../../view/blocked.js'
import { element, isTableSpace } from '../../view/element.js'
import { createFilter } from '../../view/filter.js'
import { findRenderer } from '../../view/find-renderer.js'
import { realHostOf } from '../../view/link-host.js'
import { reactProps } from '../../view/react-props.js'
import { tellingDefault } from '../../view/transform-url.js'
import { createNodeKeeper } from './old-nodes.js'
import type { MarkdownProps } from './props.js'

/** This entry has no stylesheet, and a reset makes a block of every `svg`. */
const iconStyle = { display: 'inline', marginInlineEnd: '0.4em', verticalAlign: '-0.125em' }

interface Drawing {
  components: ReadonlyMap<string, ElementType>
  unlisted: Pipeline['unlisted']
  /** The content of each element that has no renderer on it or in it. React skips what it is given again. */
  plainContent: WeakMap<Element, ReactNode[]>
  /** How many elements have gone to a renderer so far. */
  rendered: number
}

/**
 * Makes a function from a safe tree to React elements, with the keys that react-markdown gives them. An
 * element for a renderer is new on each call, so React calls and mounts that as it would there.
 */
export function createDraw() {
  const caches = createMemo<Drawing['plainContent']>()
  const keepNodes = createNodeKeeper()

  return (tree: Root, props: MarkdownProps, { unlisted }: Pipeline): ReactElement => {
    const given = Object.entries(props.components ?? {}).filter(([, Own]) => Own)
    const components = new Map(given as [string, ElementType][])
    const plainContent = caches([[...components.keys()], unlisted], () => new WeakMap())
    const urlTransform = props.urlTransform && tellingDefault(props.urlTransform)
    const shown = keepNodes(createFilter({ ...props, urlTransform })(tree))
    const content = contentOf(shown, false, { components, unlisted, plainContent, rendered: 0 })
    const { className } = props
    return element(className ? 'div' : Fragment, className ? { className } : {}, content, '')
  }
}

function contentOf(parent: Parents, inSvg: boolean, drawing: Drawing): ReactNode[] {
  const content: ReactNode[] = []
  const counts = new Map<string, number>()
  for (const node of parent.children) {
    if (node.type === 'text' && !isTableSpace(node.value, parent)) content.push(node.value)
    if (node.type !== 'element') continue
    const name = writtenName(node)
    const count = counts.get(name) ?? 0
    counts.set(name, count + 1)
    content.push(toElement(node, `${name}-${count}`, inSvg || node.tagName === 'svg', drawing))
    const host = realHostOf(node, drawing.unlisted)
    if (host) content.push(' ', host)
  }
  return content
}

/** An indicator counts as the link or image that it stands for, so the others keep their keys. */
function writtenName(node: Element): string {
  const kind = refusalOf(node)?.kind
  return kind ? { link: 'a', image: 'img' }[kind] : node.tagName
}

function toElement(node: Element, key: string, inSvg: boolean, drawing: Drawing): ReactElement {
  const { components, plainContent, rendered } = drawing
  const Own = findRenderer(node, components)
  if (Own) drawing.rendered++
  const content = plainContent.get(node) ?? contentOf(node, inSvg, drawing)
  if (drawing.rendered === rendered) plainContent.set(node, content)

  const type = Own ?? (node.tagName as ElementType)
  const forBlocked = ownBlockedProps(node, content, components)
  if (forBlocked) return element(type, forBlocked, [], key)

  const props = reactProps(node, inSvg, true)
  if (typeof type === 'string') {
    // `urlTransform` has removed these. An empty one would lead to the page itself.
    if (props.href === '') delete props.href
    if (props.src === '') delete props.src
  } else if (type !== Fragment) {
    props.node = node
  }
  return element(
    type,
    props,
    withTitle(node, content, resolveTranslations(undefined), iconStyle),
    key,
  )
}
