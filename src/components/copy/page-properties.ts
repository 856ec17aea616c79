import type { Properties } from 'hast'

/** The properties that a copy uses, as a tree has them. URLs are absolute, as the copy leaves the page. */
export function propertiesOf(element: Element): Properties {
  const { href, src, checked } = element as Partial<HTMLAnchorElement & HTMLInputElement>
  const image = element as Partial<HTMLImageElement>
  const { dataset, style } = element as Partial<HTMLElement>
  const attribute = (name: string) => element.getAttribute(name) ?? undefined
  const leadsAway =
    !/^(?:#|$)/.test(attribute('href') ?? '') && !String(href).startsWith('javascript:')
  return {
    align: /^(?:left|center|right)$/.exec(style?.textAlign || (attribute('align') ?? ''))?.[0],
    alt: attribute('alt'),
    checked,
    className: Array.from(element.classList),
    colSpan: attribute('colspan'),
    dataAlert: dataset?.alert,
    dataFootnoteRef: dataset?.footnoteRef,
    dataFootnotes: dataset?.footnotes,
    dataHardmark: dataset?.hardmark,
    dir: attribute('dir'),
    height: image.naturalHeight ? image.height : attribute('height'),
    hidden: element.hasAttribute('hidden'),
    href: leadsAway ? href : undefined,
    open: element.hasAttribute('open'),
    rowSpan: attribute('rowspan'),
    src,
    start: attribute('start'),
    value: element.localName === 'li' ? attribute('value') : undefined,
    width: image.naturalWidth ? image.width : attribute('width'),
  }
}
