/** One line, parted into what opens or continues containers, and the rest. */
export interface Line {
  text: string
  /** Its indent and the markers of quotes, items and footnotes, as in `> 1. `. */
  prefix: string
  rest: string
  /** The column of its first marker of an item or a footnote, or -1. */
  itemAt: number
  isBlank: boolean
}

/** The bound keeps a line of nothing but markers cheap, and is far past any depth. */
const markersAndIndent = /^(?:[ \t>]|(?:[-+*]|\d+[.)])[ \t]|\[\^[^\s\]]+\]:){0,2000}/

/** Nothing but white space, in any quotes. */
const blank = /^(> ?){0,99}[ \t]*$/

export function readLine(text: string): Line {
  const prefix = markersAndIndent.exec(text)![0]
  return {
    text,
    prefix,
    rest: text.slice(prefix.length),
    itemAt: prefix.search(/[^\s>]/),
    isBlank: blank.test(text),
  }
}
