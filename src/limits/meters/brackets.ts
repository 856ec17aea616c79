// Brackets. At each `]`, micromark walks back to a `[`, so `a] a] a] …` is quadratic, and nested ones
// are read again for each level. It then looks for the label among the definitions, one by one.

/** Those of one paragraph. */
export interface Brackets {
  open: number
  /** Where the text after the last `[` starts in this line, or 0 if the line has none. */
  labelStart: number
  /** That text in earlier lines. */
  earlierText: string
}

/** For each `[` that is open at another. While one is, a streaming paragraph cannot settle. */
const stepsPerOpenPair = 40
/** For each character walked back over, and each line that may be a definition. */
const stepsPerCharacter = 0.5
/** A `]` with no `[` counts this many times, as streaming pays for it again with each token. */
const strayFactor = 9
/** CommonMark's bound. A longer text is no label. */
const maxLabelLength = 1000

export function createBrackets(): Brackets {
  return { open: 0, labelStart: 0, earlierText: '' }
}

/** Gives the steps for a `[` at an index of its line. */
export function openBracket(brackets: Brackets, index: number): number {
  const steps = brackets.open * stepsPerOpenPair
  brackets.open++
  brackets.labelStart = index + 1
  brackets.earlierText = ''
  return steps
}

export interface Closer {
  /** Its index in its line, and in its paragraph. */
  index: number
  at: number
  /** Whether it is surely not in code. If it may be, it is not trusted to close anything. */
  isSure: boolean
  /** Lines that the parser holds, each of which may be a definition. */
  lines: number
}

/** Gives the steps for a `]`, and the depth of the pair that it closes, or 0. */
export function closeBracket(brackets: Brackets, { index, at, isSure, lines }: Closer) {
  const { open, labelStart } = brackets
  const isPaired = isSure && open > 0
  if (isPaired) brackets.open--

  const toParagraphStart = open > 0 ? at : at * strayFactor
  const walked = isPaired && labelStart > 0 ? index - labelStart : toParagraphStart
  return { steps: (walked + lines) * stepsPerCharacter, depth: isPaired ? open : 0 }
}

/** The label that a `]` at this index would end. */
export function labelBefore(
  { labelStart, earlierText }: Brackets,
  line: string,
  index: number,
): string {
  return index - labelStart < maxLabelLength ? earlierText + line.slice(labelStart, index) : ''
}

/** Whether a `]` may end the label of a definition: that starts its line, and a colon follows. */
export function mayDefine({ labelStart }: Brackets, line: string, index: number): boolean {
  return line[index + 1] === ':' && labelStart <= 1
}

/** A label may go on in the next line. */
export function carryLabel(brackets: Brackets, line: string): void {
  const { labelStart, earlierText } = brackets
  const room = maxLabelLength - earlierText.length
  brackets.earlierText = earlierText + line.slice(labelStart, labelStart + room)
  brackets.labelStart = 0
}
