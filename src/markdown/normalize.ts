/** Drops a leading BOM and makes every line end a line feed. */
export function normalize(text: string): string {
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n')
}

/** Turns an offset in `normalize(text)` into one in `text`. */
export function originalOffset(text: string, offset: number): number {
  let original = offset + /^\uFEFF*/.exec(text)![0].length
  for (let at = text.indexOf('\r\n'); at >= 0 && at < original; at = text.indexOf('\r\n', at + 2)) {
    original++
  }
  return original
}
