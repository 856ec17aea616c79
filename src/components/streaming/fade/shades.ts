/** How much of its colour new text has at each step of its fade, in per cent. */
export const opacities = [12, 32, 50, 66, 80, 91]
/** Each costs a rule for every step. Text in any further colour just shows. */
const maxColours = 32

/** A colour, to the highlight for each step. All messages share these. */
const shades = new Map<string, Highlight[]>()
let sheet: CSSStyleSheet | undefined

/** Readies a message's document, or its shadow root. Says whether text can be painted there. */
export function adoptShades(root: Element): boolean {
  const scope = root.getRootNode() as Partial<DocumentOrShadowRoot>
  const sheets = scope.adoptedStyleSheets
  if (typeof Highlight === 'undefined' || !sheets || root.ownerDocument !== document) return false
  sheet ??= new CSSStyleSheet()
  if (!sheets.includes(sheet)) scope.adoptedStyleSheets = [...sheets, sheet]
  return true
}

/** A highlight has no opacity, and Chromium mixes its `currentColor` as black, so each colour has its own. */
export function shadesOf(colour: string): Highlight[] | undefined {
  if (shades.has(colour) || shades.size >= maxColours) return shades.get(colour)
  const { highlights: registry } = CSS
  const highlights = opacities.map((opacity) => {
    const name = `hardmark-fade-${shades.size}-${opacity}`
    const highlight = new Highlight()
    registry.set(name, highlight)
    sheet!.insertRule(
      `::highlight(${name}) { color: color-mix(in srgb, ${colour} ${opacity}%, transparent) }`,
    )
    return highlight
  })
  shades.set(colour, highlights)
  return highlights
}
