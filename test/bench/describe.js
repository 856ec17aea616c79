/** A renderer that left out its work would look fast, so the report says what was on the page. */
export function describe(page) {
  return {
    shown: page.textContent.length,
    highlighted: page.querySelectorAll('pre:has(code span[style])').length,
    formulas: page.querySelectorAll('.katex').length,
    isRecovered: Boolean(page.querySelector('[data-hardmark=recovered]')),
  }
}
