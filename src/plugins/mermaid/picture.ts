import { isCssAttribute, isSafeCssValue, mayFetch } from '../../harden/css.js'
import { toneDownAreas } from './tone-down.js'

export interface Picture {
  /** A whole file. */
  svg: string
  width: number
  height: number
  /** Its own description, or else its labels. */
  text: string
}

/** In an `img` nothing can run, load or link. In a downloaded file these could. */
const active =
  'script, image, img, feImage, iframe, object, embed, video, audio, link, meta, base, form, animate, set'
const activeAttribute = /^on|href$|^(?:src|srcset|target|background)$/i
const maxTextLength = 500

/** What XML cannot hold: control codes, and the half of an emoji that Mermaid has wrapped in its middle. */
const notXml = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

/** A Content-Security-Policy reports each style that is parsed, so meanwhile they have this name. */
const parked = 'parked-style'
const styleName = /(<\/?| )style(?=[=> ])/g

/** Makes a file that stands alone of what Mermaid gives, which is meant to be part of a page. */
export function toPicture(markup: string, isDark = false): Picture {
  // This document has no window, so it loads nothing.
  const root = new DOMParser()
    .parseFromString(markup.replace(styleName, `$1${parked}`), 'text/html')
    .querySelector('svg')!
  for (const element of root.querySelectorAll(active)) element.remove()
  for (const element of [root, ...root.querySelectorAll('*')]) disarm(element)
  toneDownAreas(root, isDark)

  const [, , width = 0, height = 0] = (root.getAttribute('viewBox') ?? '')
    .split(/[\s,]+/)
    .map(Number)
  if (!(width > 0 && height > 0)) throw new RangeError('the diagram has no size')
  root.setAttribute('width', String(width))
  root.setAttribute('height', String(height))
  root.setAttribute(parked, (root.getAttribute(parked) ?? '').replace(/max-width:[^;]*;?/, ''))
  const finish = (text: string) => text.replaceAll(parked, 'style').replace(notXml, '\uFFFD')
  return {
    svg: finish(new XMLSerializer().serializeToString(root)),
    width,
    height,
    text: finish(describe(root)),
  }
}

function disarm(element: Element): void {
  for (const { name: written, value } of Array.from(element.attributes)) {
    const name = written.replaceAll(parked, 'style')
    const isLocal = name.endsWith('href') && value.startsWith('#')
    const isUnsafe = isCssAttribute(name)
      ? !isSafeCssValue(name, value)
      : activeAttribute.test(name) && !isLocal
    if (isUnsafe) element.removeAttribute(written)
  }
  if (element.localName === parked) {
    const css = element.textContent!
    element.textContent = css.replace(/[^;{}]+/g, (part) => (mayFetch(part) ? '' : part))
  }
}

function describe(root: Element): string {
  const own = root.querySelectorAll(':scope > title, :scope > desc')
  const parts = own.length > 0 ? own : root.querySelectorAll('text, foreignObject')
  const labels = Array.from(parts, wordsIn).filter(Boolean)
  return [...new Set(labels)].join(', ').slice(0, maxTextLength)
}

/** The lines of a label are elements with no space between them. */
function wordsIn(node: Node): string {
  const text = node.hasChildNodes()
    ? Array.from(node.childNodes, wordsIn).join(' ')
    : node.textContent!
  return text.replace(/\s+/g, ' ').trim()
}
