/** At this opacity even white on the dark ground, or black on the light one, leaves labels readable. */
const faint = 0.25

const rgb = /^rgba?\(\s*(\d+)[ ,]+(\d+)[ ,]+(\d+)(?:[ ,/]+([\d.]+))?\s*\)$/i

/**
 * A `rect` or `box` of a sequence diagram has the colour that the model chose, under labels in that
 * of the theme. One that is not known to suit the ground is made faint.
 */
export function toneDownAreas(root: Element, isDark: boolean): void {
  for (const area of root.querySelectorAll('rect.rect[fill]')) {
    if (!suits(area.getAttribute('fill')!.trim(), isDark))
      area.setAttribute('fill-opacity', String(faint))
  }
}

function suits(colour: string, isDark: boolean): boolean {
  const [match, red, green, blue, alpha = 1] = rgb.exec(colour) ?? []
  if (!match) return false
  const brightness = (0.3 * Number(red) + 0.59 * Number(green) + 0.11 * Number(blue)) / 255
  return Number(alpha) <= faint || (isDark ? brightness < 0.25 : brightness > 0.7)
}
