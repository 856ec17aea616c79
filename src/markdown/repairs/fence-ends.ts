import { restOfLine, startOfLine } from '../../base/lines.js'
import { firstAfter } from '../../base/sorted.js'
import {
  backticks,
  closingRun,
  markdownFence,
  openingRun,
  runAfterCode,
  withoutMargin,
} from '../../lines/line.js'
import type { Passage, Place, ReadLine } from '../micromark/rule.js'
import { readLinesAs, reshape } from '../micromark/shapes.js'
import { endOf, startOf, type AnyNode } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'
import { createIndex } from './message-index.js'

const sign = new RegExp(String.raw`[^\s\x60][ \t]{0,9}${backticks}\x60{0,99}[ \t]*(?:\n|$)`)

const comment = /(?:^|\s)(?:#|\/\/|--|\/?\*) /

/** The lines that start with backticks. */
const findRuns = createIndex(new RegExp(String.raw`\n[ \t>]{0,99}(${backticks})`, 'g'))

/** Backticks at the end of a line of code end a fence that nothing else closes. Only a finished message shows that. */
export const fenceEnds: Syntax = {
  sign,
  rules: [readLinesAs('codeFenced', endAfterRun), reshape(dropRun)],
  streaming: { provisionalCode: sign },
}

function endAfterRun({ source, offset: start, passage }: Place): ReadLine | undefined {
  if (passage.isStreaming) return undefined
  const opening = restOfLine(source, start)
  let hasEnded = false
  return (line, offset) => {
    if (hasEnded) return undefined
    hasEnded = offset > start && endsFence(opening, line, offset, passage)
    return line
  }
}

function dropRun(code: AnyNode, passage: Passage): void {
  if (code.type !== 'code' || passage.isStreaming) return
  const { source } = passage
  const line = startOfLine(source, endOf(code))
  const offset = endOf(code) - line.length
  const opening = restOfLine(source, startOf(code))
  if (offset > startOf(code) && endsFence(opening, line, offset, passage))
    code.value = code.value.trimEnd().slice(0, -runAfterCode(line)!.length).trimEnd()
}

function endsFence(opening: string, line: string, offset: number, passage: Passage): boolean {
  const run = openingRun(opening)
  if (!run || !runAfterCode(line)?.startsWith(run) || markdownFence.test(opening)) return false
  // In a comment, or with more code right below, a run that stands apart is only named.
  const below = passage.message[offset + passage.shift + line.length + 1] ?? '\n'
  const isNamed = /\s`+\s*$/.test(line) && (comment.test(line) || below !== '\n')
  return !isNamed && !isClosedBelow(passage, offset)
}

/** Whether the next line that starts with backticks has no language, with which it would open a fence. */
export function isClosedBelow(passage: Passage, offset: number): boolean {
  const runs = findRuns(passage, backticks)
  const next = runs[firstAfter(runs, offset + passage.shift - 1)]
  return (
    next !== undefined && Boolean(closingRun(withoutMargin(restOfLine(passage.message, next + 1))))
  )
}
