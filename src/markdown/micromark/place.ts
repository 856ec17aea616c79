import type { Code, Extension, ParseContext, TokenizeContext } from 'micromark-util-types'
import { startOfLine } from '../../base/lines.js'
import { lastOpenLabel } from './autolink-guard.js'
import type { Passage, Place } from './rule.js'

// What a rule may ask the parser about its place.

type ParserState = ParseContext & { gfmFootnotes?: string[] }

/** micromark keeps whatever an extension lists, so the passage travels with the constructs. */
export function carry(passage: Passage): Extension {
  return { passage: { null: [passage] } } as Extension
}

export function placeOf(context: TokenizeContext): Place {
  const { passage } = context.parser.constructs as unknown as { passage: { null: [Passage] } }
  const { source } = passage.null[0]
  return { source, offset: context.now().offset, passage: passage.null[0], context }
}

/** A tab is one space for each of its columns. The start and the end of a text are line ends. */
export function characterOf(code: Code): string {
  if (code === null || code < -2) return '\n'
  return code > 0 ? String.fromCharCode(code) : ' '
}

/** In a paragraph, heading or cell, whose container prefixes do not count. */
export function characterBefore({ context }: Place): string {
  return characterOf(context.previous)
}

/** Whether the line follows a row. */
export function isInTable({ context: { events } }: Pick<Place, 'context'>): boolean {
  const last = events.findLast(([, { type }]) => type !== 'lineEnding' && type !== 'linePrefix')
  return last?.[1].type === 'tableHead' || last?.[1].type === 'tableRow'
}

/** The paragraph that a block would end by starting here, if there is one. */
export function paragraphBefore({ context }: Place): string {
  if (!context.interrupt) return ''
  const start = context.events.findLast(([, { type }]) => type === 'content')?.[1].start
  return start ? context.sliceSerialize({ start, end: context.now() }) : ''
}

/** Whether the line lacks the prefix of the containers that were open above it. */
export function isLazy({ context }: Place): boolean {
  return Boolean(context.parser.lazy[context.now().line])
}

/** Where the line's container prefix ends, and its own indent starts. */
export function prefixEnd({ context, offset }: Place): number {
  const last = context.events.at(-1)?.[1]
  return last?.type === 'linePrefix' ? last.start.offset : offset
}

/** Where the last `[` or `![` stands that is still open. */
export function openBracketAt({ context }: Place): number | undefined {
  return lastOpenLabel(context)?.start.offset
}

/** Whether the message defines a label. That of a footnote starts with `^`. */
export function isDefined({ context }: Place, label: string): boolean {
  const { defined, gfmFootnotes = [] } = context.parser as ParserState
  const identifier = label.toLowerCase().toUpperCase()
  const isNote = label[0] === '^' && gfmFootnotes.includes(identifier.slice(1))
  return isNote || defined.includes(identifier)
}

/** The line above this one, with its prefix. After a cut, the text of this parse may not have it. */
export function lineAbove({ passage: { message, shift }, offset }: Place): string {
  const end = offset + shift - startOfLine(message, offset + shift).length - 1
  return end < 0 ? '' : startOfLine(message, end)
}

/** How many columns the last token fills. */
export function columnsOfLast({ context }: Pick<Place, 'context'>): number {
  return context.sliceSerialize(context.events.at(-1)![1], true).length
}
