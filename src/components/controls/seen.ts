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

/** Elements that start and end a line. */
const blocks = new Set([
  'blockquote',
  'caption',
  'dd',
  'details',
  'div',
  'dt',
  'h1',
  'h2',
  'h3',
  'h4',
  'h5',
  'h6',
  'hr',
  'li',
  'p',
  'pre',
  'section',
  'summary',
  'tr',
])

/** The usual ways to hide by a style, as in `display: none` or `font-size: 0`. */
const hidingStyle =
  /display\s*:\s*none|visibility\s*:\s*(hidden|collapse)|(opacity|font-size)\s*:\s*0(?![.\d]*[1-9])/i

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

/** The text in an element, with a line end wherever the browser starts a line. */
export function drawnText(root: Element): string {
  let text = ''
  let isLineEnded = false

  function add(value: string): void {
    if (isLineEnded && text && !text.endsWith('\n')) text += '\n'
    isLineEnded = false
    text += value
  }

  function visit(node: ElementContent): void {
    if (node.type === 'text') return add(node.value)
    if (node.type !== 'element') return
    if (node.tagName === 'br') return add('\n')
    const isCell = node.tagName === 'td' || node.tagName === 'th'
    if (isCell && text && !isLineEnded) add('\t')
    isLineEnded ||= blocks.has(node.tagName)
    node.children.forEach(visit)
    isLineEnded ||= blocks.has(node.tagName)
  }

  root.children.forEach(visit)
  return text
}

function isHidden({ tagName, properties }: Element): boolean {
  const { className, hidden, open, popover, style } = properties
  return (
    neverDrawn.has(tagName) ||
    (tagName === 'dialog' && !open) ||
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
