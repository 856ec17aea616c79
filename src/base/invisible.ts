/**
 * Characters that draw nothing: Unicode's own list, with the bidirectional controls, the tag
 * characters and those of no width; control codes but for tab and line feed; two separators that some
 * compilers take for a line end; and the three marks of an annotation.
 */
const invisible = /\p{Default_Ignorable_Code_Point}|[^\P{Cc}\t\n]|[\u2028\u2029\uFFF9-\uFFFB]/u

/** Scripts whose spelling uses the joiner and the non-joiner. */
const joiningScripts = [
  'Adlam',
  'Arabic',
  'Bengali',
  'Devanagari',
  'Gujarati',
  'Gurmukhi',
  'Kannada',
  'Khmer',
  'Malayalam',
  'Mongolian',
  'Myanmar',
  'Nko',
  'Oriya',
  'Sinhala',
  'Syriac',
  'Tamil',
  'Telugu',
  'Tibetan',
]
const joiningLetter = `[${joiningScripts.map((name) => `\\p{scx=${name}}`).join('')}]`

/** A visible character with the invisible ones that it needs. Its line may be unfinished. */
const needed = [
  // The flags of England, Scotland and Wales. Any other run of tag characters is hidden text.
  /\u{1F3F4}\u{E0067}\u{E0062}\u{E0065}\u{E006E}\u{E0067}\u{E007F}/u,
  /\u{1F3F4}\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F}/u,
  /\u{1F3F4}\u{E0067}\u{E0062}\u{E0077}\u{E006C}\u{E0073}\u{E007F}/u,
  // An emoji, its skin tone or its presentation, and a joiner before the next
  /\p{Extended_Pictographic}(?:\p{Emoji_Modifier}|\uFE0E|\uFE0F)?(?:\u200D(?=\p{Extended_Pictographic}|\p{Cs}?$))?/u,
  // A keycap
  /[#*\d]\uFE0F(?=\u20E3|$)/u,
  // A variant of a Han or a Mongolian letter
  /\p{sc=Han}\p{Variation_Selector}/u,
  /\p{sc=Mongolian}(?:\p{Variation_Selector}|\u180E)/u,
  new RegExp(`${joiningLetter}(?:\\u200C|\\u200D)`, 'u'),
]

/** The group is an invisible character that nothing needs. */
export const neededOrInvisible = new RegExp(
  `(${invisible.source})|${needed.map(({ source }) => source).join('|')}`,
  'gmu',
)

export function hasInvisible(code: string): boolean {
  return invisible.test(code) && Array.from(code.matchAll(neededOrInvisible)).some(([, it]) => it)
}

export function withoutInvisible(text: string): string {
  return text.replace(neededOrInvisible, (all, character) => (character ? '' : all))
}
