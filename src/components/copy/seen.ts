import type { Element, ElementContent } from 'hast'
import { eachElement } from '../../base/each-element.js'

/** Elements whose content a browser does not draw. */
const neverDrawn = new Set([
  'datalist',
  'noembed',
  'noframes',
  'rp',
  'style',
  'template',
  'title',
  // Their content is for a browser that lacks them
  'audio',
  'canvas',
  'iframe',
  'meter',
  'object',
  'progress',
  'video',
  // These draw a part of their content, which cannot be told from the tree
  'math',
  'select',
  'svg',
  'textarea',
])

/** The usual ways to hide by a style, as in `display: none` or `font-size: 0`. */
const hidingStyle =
  /display\s*:\s*none|visibility\s*:\s*(hidden|collapse)|(opacity|font-size)\s*:\s*0(?![.\d]*[1-9])/i

/** In pixels. Nobody sees an image that is no wider or no taller, and its alt text could say anything. */
const maxSpeck = 4

/**
 * Copies an element without what the reader cannot see. `shown` is the element on the page, which
 * knows the `details` that the reader has opened or closed.
 */
export function seenPart(root: Element, shown: HTMLElement | null): Element {
  const written = Array.from(eachElement(root), ([node]) => node).filter(isDetails)
  const onPage = shown?.querySelectorAll('details')
  // A caller's renderers may have added some, or drawn them in another way.
  const isMatched = onPage?.length === written.length
  const opened = new Set(
    written.filter((node, index) => (isMatched ? onPage[index]!.open : node.properties.open)),
  )

  function prune(node: Element): Element {
    const isClosed = isDetails(node) && !opened.has(node)
    const children = isClosed ? node.children.filter(isSummary).slice(0, 1) : node.children
    return {
      ...node,
      children: children.flatMap((child): ElementContent[] => {
        if (child.type !== 'element') return [child]
        return isHidden(child) ? [] : [prune(child)]
      }),
    }
  }
  return isHidden(root) ? { ...root, children: [] } : prune(root)
}

export function isHidden({ tagName, properties }: Element): boolean {
  const { className, height, hidden, open, popover, style, width } = properties
  return (
    neverDrawn.has(tagName) ||
    (tagName === 'dialog' && !open) ||
    (tagName === 'img' && [width, height].some((size) => Number(size) <= maxSpeck)) ||
    Boolean(hidden) ||
    popover !== undefined ||
    [className].flat().includes('sr-only') ||
    hidingStyle.test(String(style))
  )
}

function isDetails({ tagName }: Element): boolean {
  return tagName === 'details'
}

function isSummary(node: ElementContent): boolean {
  return node.type === 'element' && node.tagName === 'summary'
}
