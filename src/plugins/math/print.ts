/** In ems. A formula with no part that is wider than this fits on any page. */
const maxNarrow = 20

/**
 * Paper cannot scroll. In print a formula wraps between its parts, and the stylesheet shrinks it
 * until the widest of those fits, for which it needs that width.
 */
export function measureForPrint(formulas: readonly HTMLElement[]): void {
  // All are measured before any is changed, so that the page is laid out once.
  const widths = formulas.map(widestPart)
  for (const [index, formula] of formulas.entries()) {
    formula.toggleAttribute('data-wide', widths[index]! > maxNarrow)
    formula.style.setProperty('--_ems', String(widths[index]))
  }
}

/** In ems of the text around the formula, with its equation number. */
function widestPart(formula: HTMLElement): number {
  const widthsOf = (selector: string) =>
    Array.from(formula.querySelectorAll<HTMLElement>(selector), (part) => part.offsetWidth)
  const [number = 0] = widthsOf('.katex-html > :is(.tag, .katex-tag)')
  const widest = Math.max(...widthsOf('.katex-html > *'))
  const em = parseFloat(getComputedStyle(formula).fontSize)
  // One more leaves room for rounding, and one for the gap before the number.
  return Math.ceil((widest + number) / em) + 2
}
