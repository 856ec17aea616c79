// The markers of list items, as parts from which other patterns are made.

/** The characters that a repair reads as bullets. */
export const roundBullets = '•◦▪・'
export const roundBullet = `[${roundBullets}]`

/** The no-break, en, em and ideographic spaces, with which models indent bullets. To markdown they are letters. */
export const wideSpaces = '\u00A0\u2002\u2003\u3000'
export const wideSpace = `[${wideSpaces}]`

export const bullet = '[-+*]'
/** What follows the number of an item. */
export const afterNumber = '[.)]'
export const numbered = String.raw`\d+${afterNumber}`
/** `-`, `1.` or `1)`, without the space after it. */
export const itemMarker = `(?:${bullet}|${numbered})`

/** Every character with which an item can start in CommonMark. */
export const itemStarts = '*+-0123456789'
