import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import type { Construct, Extension, TokenizeContext } from 'micromark-util-types'
import type { AnyNode } from '../nodes.js'

/** How a passage ends: before more of the message, where the next token will go, or for good. */
export type End = 'window' | 'live' | 'final'

/** The text of one parse, and where it stands in its message. */
export interface Passage {
  source: string
  /** The whole message so far, and what to add to an offset in `source` for one in that. */
  message: string
  shift: number
  /** The same object in each parse of one message. A rule may keep a cache under it. */
  owner?: object
  /** The width of the table that it starts in, whose header it has only in short. */
  tableWidth?: number | undefined
  /** By default it is `'final'`. */
  end?: End
  /** Whether the message is still being written, wherever in it this passage is. */
  isStreaming?: boolean
}

/** Where the parser is. Outside this folder, `context` is only handed to the functions of `place.ts`. */
export interface Place {
  source: string
  offset: number
  passage: Passage
  context: TokenizeContext
}

/** The parser's own constructs that a rule can change. */
export type BlockName = 'blockQuote' | 'codeFenced' | 'definition' | 'htmlFlow' | 'list' | 'table'
export type InlineName = 'attention' | 'labelEnd' | 'strikethrough' | 'url'

/** Gets each line of a block, and gives what the parser is to see, or nothing to end the block before it. */
export type ReadLine = (line: string, offset: number) => string | undefined

/** One change to the parser. The functions of `shapes.ts` make rules, and only this folder looks inside them. */
export interface Rule {
  tokens?: Extension
  tree?: TreeExtension | ((passage: Passage) => TreeExtension)
  /** The construct that `wrap` and `read` change. */
  changes?: BlockName | InlineName
  /** Further characters at which that is tried. */
  at?: string
  wrap?: (construct: Construct) => Construct
  read?: (place: Place) => ReadLine | undefined
  reshape?: (block: AnyNode, passage: Passage) => void
}
