import { commonPrefix, isExtensionOf } from '../../base/common-prefix.js'
import { lastLineStart, splitLines } from '../../base/lines.js'
import { detach } from '../../components/controls/lines.js'
import type { Token, Tokenize, Tokenized } from './engine.js'

/** Characters that are tokenized at once, up to the end of a line. */
const batchLength = 500

/** A text, and the tokens of each of its lines. */
export interface KnownTokens {
  text: string
  lines: Token[][]
}

export type BlockTokens = ReturnType<typeof createBlockTokens>

/** The tokens of one block as it grows. They are a cache, checked against the text on each call. */
export function createBlockTokens(tokenize: Tokenize, recalled?: KnownTokens) {
  const start = { text: '', count: 0, state: undefined as unknown }
  const known: KnownTokens = { text: recalled?.text ?? '', lines: [...(recalled?.lines ?? [])] }
  /** The lines that tokenizing goes on from. The last line may still grow, so it is never one of them. */
  let settled = start

  const settledIn = (text: string) => (isExtensionOf(text, settled.text) ? settled : start)

  function isDone(text: string): boolean {
    return text === known.text || (text.endsWith('\n') && isExtensionOf(known.text, text))
  }

  /** Tokenizes the next batch of lines. */
  function advance(text: string): void | Promise<void> {
    const before = settledIn(text)
    const from = before.text.length
    const lastLine = lastLineStart(text)
    const batchEnd = text.indexOf('\n', from + batchLength) + 1 || text.length
    const end = from < lastLine ? Math.min(batchEnd, lastLine) : text.length

    function accept(tokenized: Tokenized | undefined): void {
      if (!tokenized) {
        settled = start
        return
      }
      const { lines, state } = tokenized
      const covered = text.slice(0, end)
      settled =
        end > lastLine ? before : { text: covered, count: before.count + lines.length, state }
      if (isDone(covered)) return
      known.text = covered
      known.lines.splice(before.count, Infinity, ...lines)
    }

    const result = tokenize(detach(text.slice(from, end)), before.state)
    return result instanceof Promise ? result.then(accept) : accept(result)
  }

  /**
   * Gives the length of the first lines whose tokens are final, and the tokens of any line. The
   * line after the final ones keeps the tokens that it had, so it does not turn plain while it grows.
   */
  function read(text: string) {
    const { text: sure, count } = settledIn(text)
    const rest = text.slice(sure.length)
    const same = rest.slice(0, commonPrefix(rest, known.text.slice(sure.length)))
    const whole = same.slice(0, same.lastIndexOf('\n') + 1)
    const end = count + splitLines(whole).length + 1
    return {
      finalLength: sure.length + whole.length,
      tokensAt: (line: number) => (line < end ? known.lines[line] : undefined),
    }
  }

  return { isDone, advance, read, known: known as Readonly<KnownTokens> }
}
