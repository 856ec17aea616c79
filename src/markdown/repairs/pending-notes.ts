import { matchAt } from '../../base/lines.js'
import { isDefined } from '../micromark/place.js'
import type { Place } from '../micromark/rule.js'
import { readAsNode } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** `[^1]` or `[^note-2]`, but not a character class such as `[^a-z]`. */
const call = /\[\^(?:\d{1,9}|\p{L}[\p{L}\p{N}_]{0,40}(?:-\d|-[\p{L}\p{N}]{2,40}){0,5})\]/u
/** With a target after it, it is the text of a link. */
const callHere = new RegExp(`${call.source}(?!\\()`, 'uy')

/** Notes come last, so while a message streams, a call with no note is a superscript with no link. */
export const pendingNotes: Syntax = {
  sign: /\[\^/,
  rules: [readAsNode('[', findPendingCall, toSuperscript)],
  streaming: { provisional: call },
}

function findPendingCall(place: Place): string | undefined {
  const written = place.passage.isStreaming
    ? matchAt(callHere, place.source, place.offset)
    : undefined
  return written && !isDefined(place, written.slice(1, -1)) ? written : undefined
}

function toSuperscript(written: string) {
  const value = written.slice('[^'.length, -']'.length)
  const data = { hName: 'sup', hChildren: [{ type: 'text', value }] }
  return { type: 'hardmarkPendingNote', value, data }
}
