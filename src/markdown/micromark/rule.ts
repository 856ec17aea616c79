import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import type { Construct, Extension, TokenizeContext } from 'micromark-util-types'
import type { AnyNode } from '../nodes.js'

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
  /** Whether more of the message follows it, or may yet arrive. */
  mayGrow?: boolean
  /** Whether the message is still being written, and whether this is its very end. */
  isStreaming?: boolean
  isLive?: boolean | undefined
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
  /** Whether it starts inside a paragraph, so that there must be no cut after it. */
  isInline?: boolean
}
