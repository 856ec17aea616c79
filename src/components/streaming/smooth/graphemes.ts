/** A grapheme that plainly has more to come: half a surrogate pair, a joiner, or half a flag. */
const unfinished = /[\p{Cs}\u200D]$|^\p{Regional_Indicator}$/u

let segmenter: Intl.Segmenter | undefined

/** Firefox cannot before version 125. */
export function canFindGraphemes(): boolean {
  return 'Segmenter' in Intl
}

/** Moves an offset on to the end of its grapheme, or back to the start of one that is still arriving. */
export function toBoundary(text: string, offset: number, isStreaming: boolean): number {
  segmenter ??= new Intl.Segmenter()
  const grapheme = segmenter.segment(text).containing(offset - 1)
  if (!grapheme) return offset
  const { index, segment } = grapheme
  const end = index + segment.length
  // A last half of a surrogate pair may be the start of a skin tone, or of a flag's second letter.
  const isBeforeHalf = end === text.length - 1 && unfinished.test(text.slice(end))
  const mayGrow = isBeforeHalf || (end === text.length && unfinished.test(segment))
  if (!isStreaming || !mayGrow) return end
  return isBeforeHalf ? index : toBoundary(text, index, isStreaming)
}
