/** What is on the page, but is no part of a message's content. */
const furniture = [
  ...['controls', 'expand', 'status', 'invisible', 'line-number', 'unparsed'].map(
    (name) => `[data-hardmark=${name}]`,
  ),
  '[data-footnote-backref], [role=toolbar], dialog, input:not([type=checkbox]), script',
].join()
/** A button among words is content, as a file's name or a citation may be. Any other is a control. */
const aroundButton = 'p, li, td, th, h1, h2, h3, h4, h5, h6, div, pre'

const content = 'code, pre, table'

export function isControl(element: Element, root: Node): boolean {
  if (element.matches(furniture)) return true
  if (element.localName === 'div') return element.parentNode !== root && isToolbar(element)
  return (
    element.localName === 'button' && (element.closest(aroundButton)?.matches('div, pre') ?? true)
  )
}

/** A caller's renderer may put a label and buttons above code or a table. */
function isToolbar(bar: Element): boolean {
  const next = bar.nextElementSibling
  if (!bar.querySelector('button') || bar.querySelector(`${content}, img, li, p`)) return false
  return next !== null && (next.matches(content) || next.querySelector(content) !== null)
}

/** What the root has too is not the message's doing: an application may hide all of it, or forbid selecting. */
export function hides(
  style: CSSStyleDeclaration,
  ofRoot: CSSStyleDeclaration | undefined,
): boolean {
  const has = (name: string, value: string) =>
    style.getPropertyValue(name) === value && ofRoot?.getPropertyValue(name) !== value
  return (
    style.display === 'none' ||
    style.opacity === '0' ||
    has('font-size', '0px') ||
    has('visibility', 'hidden') ||
    has('user-select', 'none') ||
    has('-webkit-user-select', 'none')
  )
}
