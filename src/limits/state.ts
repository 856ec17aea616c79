import type { Limits, Recovery } from './limits.js'

// What the parsers pay is estimated in steps. One step is one token that micromark walks back over,
// about 15 ns, and these weights were measured against it.

/** Earned by each character: about what parsing it takes anyway. */
export const allowance = 200
/** For each earlier line, when a quote or list ends or a heading is underlined: all events move. */
export const copiedLine = 15
/** For each column of the open containers on each line, and for each pair of markers in a line. */
export const containerColumn = 45
/** For each pair of loose delimiters. While one is open, a streaming paragraph cannot settle. */
export const loosePair = 40
/** For each earlier character of a paragraph, at each piece of syntax: its events are spliced. */
export const splice = 0.0125
/** For each earlier piece of syntax, on top of that: a long list of events is slower to move. */
export const denseSplice = 0.15
/** For each character that a construct reads before it fails. */
export const lookahead = 6
/** For each open element beyond a dozen, at each tag or line: HTML may open them all again. */
export const reopenedTag = 500

/** Counts for the paragraph, heading or row that the scan is in. They start from `freshLeaf`. */
export const freshLeaf = {
  /** Characters in its earlier lines. */
  size: 0,
  /** Pieces of syntax in it. */
  marks: 0,
  /** Delimiters that are not plainly part of a pair. */
  loose: 0,
  /** Open brackets. */
  brackets: 0,
  /** Constructs that will read to its end before they fail. */
  readers: 0,
  /** Words so far in a tag that has not reached its `>`. */
  words: 0,
  /** False once it is unclear what is code. From then on, no closer is trusted to close anything. */
  sure: true,
  /** The text since the last `[`, and the label that this text defines. */
  label: '',
  defines: '',
}

/** Only `labels` is ever changed in place, so a copy of the state is cheap. */
export type State = typeof freshLeaf & {
  offset: number
  faults: readonly Recovery[]
  /** The state at the start of this block, to go back to if the parser never sees the block. */
  block: Pick<State, 'offset' | 'tags' | 'missing' | 'copied' | 'work'>
  reason?: keyof Limits | undefined
  /** The last line's markers and indent, and whether a next line can go on with its text. */
  prefix: string
  isOpen: boolean
  /** The column of the item marker that this leaf started with, or -1. */
  itemAt: number
  /** The run that opened the fence that the scan is in, and whether that is surely a fence. */
  fence: string
  isCode: boolean
  /** What ends the HTML or maths that the scan may be in, where a fence is not a fence. */
  opaque: string
  /** Set once the scan may disagree with the parser about fences. None is exempt after that. */
  doubt?: boolean
  /** Open HTML elements, and how many of them outlast this leaf. */
  tags: readonly string[]
  lasting: number
  /** Whether the parser reads tables, and the cells of a line that may head one, or -1 inside one. */
  hasTables: boolean
  row: number
  columns: number
  cells: number
  missing: number
  /** Uses of each label, and characters in its definition. */
  labels: Record<string, [uses: number, size: number]>
  copied: number
  /** Lines that the parser holds at once. */
  lines: number
  /** Steps taken less steps earned, in the whole message. */
  work: number
  depth: number
}

export function createState(hasTables: boolean): State {
  const block = { offset: 0, tags: [], missing: 0, copied: 0, work: 0 }
  // The first line starts a leaf and a table afresh, which sets the rest.
  const rest = { faults: [], labels: {}, prefix: '', opaque: '', lasting: 0, lines: 0, depth: 0 }
  return { ...block, ...rest, block, hasTables } as unknown as State
}
