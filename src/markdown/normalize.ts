/** Half of a surrogate pair. A server sends it as U+FFFD, so the browser must show the same. */
const loneSurrogate = /[\uD800-\uDFFF]/gu
const byteOrderMark = /^\uFEFF*/

/** Drops a leading BOM, makes every line end a line feed, and replaces lone surrogates. */
export function normalize(text: string): string {
  return withLineFeeds(toWellFormed(text.slice(bomLength(text))))
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n')
}

export function toWellFormed(text: string): string {
  return text.replace(loneSurrogate, '\uFFFD')
}

export function bomLength(text: string): number {
  return byteOrderMark.exec(text)![0].length
}

/** Turns an offset in `normalize(text)` into one in `text` without its BOM. */
export function writtenOffset(text: string, offset: number): number {
  const written = text.slice(bomLength(text))
  let at = written.indexOf('\r\n')
  for (; at >= 0 && at < offset; at = written.indexOf('\r\n', at + 2)) offset++
  return offset
}
