// The content of a literal tag is often a whole file, which costs the parser no more than a fence does.
// As with a fence, it is exempt from the limits only where the parser surely reads it as text.

export interface Literal {
  /** The start of the tag that ends the exemption, in lower case, or `''` outside a literal tag. */
  closer: string
  /** The indent of its opening tag. A line with less may have left the list item that holds the tag. */
  margin: string
  /** Whether display maths may be open, in which a tag is no tag. */
  mayBeInMaths: boolean
}

const mathsOpener = /\$\$|\\\[|\\begin\{/
/** More indent could make code of the line. */
const margin = /^ {0,3}/

export function createLiteral(): Literal {
  return { closer: '', margin: '', mayBeInMaths: false }
}

/** `closerOf` gives the closer of a literal tag that starts a text and is not closed in it. */
export function openLiteral(
  literal: Literal,
  line: string,
  closerOf: (text: string) => string | undefined,
): void {
  if (literal.mayBeInMaths) return
  literal.margin = margin.exec(line)![0]
  literal.closer = closerOf(line.slice(literal.margin.length)) ?? ''
}

/** Follows any line. Says whether it is surely the content of a literal tag. */
export function staysInLiteral(literal: Literal, line: string): boolean {
  if (literal.closer) {
    const isLinedUp = line.startsWith(literal.margin) || literal.margin.startsWith(line)
    if (isLinedUp && !line.toLowerCase().includes(literal.closer)) return true
    literal.closer = ''
  }
  literal.mayBeInMaths ||= mathsOpener.test(line)
  return false
}
