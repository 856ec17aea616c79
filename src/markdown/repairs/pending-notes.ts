import type { Construct, ParseContext } from 'micromark-util-types'
import { matchAt } from '../../base/lines.js'
import type { Syntax } from '../syntax/syntax.js'
import { codeOf, takeToken, tokenType } from '../syntax/tokens.js'

const noteType = tokenType('hardmarkPendingNote')

/** `[^1]` or `[^note-2]`, but not a character class such as `[^a-z]`. */
const call = /\[\^(?:\d{1,9}|\p{L}[\p{L}\p{N}_]{0,40}(?:-\d|-[\p{L}\p{N}]{2,40}){0,5})\]/u
/** With a target after it, it is the text of a link. */
const callHere = new RegExp(`${call.source}(?!\\()`, 'uy')

/** Notes come last, so while a message streams, a call with no note is a superscript with no link. */
export const pendingNotes: Syntax = {
  name: 'pending notes',
  provisional: call,
  extend({ source, isStreaming }) {
    if (!isStreaming || !source.includes('[^')) return undefined

    const construct: Construct = {
      tokenize(effects, ok, nok) {
        const written = matchAt(callHere, source, this.now().offset)
        if (!written) return nok
        const { defined, gfmFootnotes = [] } = this.parser as ParseContext & {
          gfmFootnotes?: string[]
        }
        const id = labelOf(written).toLowerCase().toUpperCase()
        const isKnown = gfmFootnotes.includes(id) || defined.includes(`^${id}`)
        return isKnown ? nok : takeToken(effects, noteType, written.length, ok)
      },
    }

    return {
      tokens: { text: { [codeOf('[')]: construct } },
      tree: {
        enter: {
          [noteType](token) {
            const value = labelOf(this.sliceSerialize(token))
            const data = { hName: 'sup', hChildren: [{ type: 'text', value }] }
            this.enter({ type: noteType, value, data } as never, token)
            this.exit(token)
          },
        },
      },
    }
  },
}

function labelOf(written: string): string {
  return written.slice('[^'.length, -']'.length)
}
