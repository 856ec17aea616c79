import { markdownLineEnding } from 'micromark-util-character'
import type { Construct, State, TokenizeContext } from 'micromark-util-types'
import { restOfLine, startOfLine } from '../../base/lines.js'
import { readLine } from '../../limits/line.js'
import { disguise, type Lens } from '../syntax/disguise.js'
import type { Passage, Syntax } from '../syntax/syntax.js'
import { markerType } from '../syntax/tag-tokens.js'
import { takeCodes, takeToken } from '../syntax/tokens.js'
import type { Tags } from '../tags/options.js'

/** `# `, a fence, an item, a quote, a row, a rule or display maths. Words need no repair. */
const blockStart = /^ *(?:#{1,6} |```|~~~|[-+*] |\d{1,9}[.)] |> |\||---|\$\$)/
/** Room for one marker. The limits see no containers in the middle of a line. */
const maxPrefix = 5
/** What may stand before a tag that opens a block, in its line. */
const onlyMarkers = /^[-+*\d.) \t>]*$/

/** The closing tag of a block, such as `</think>`, ends what is open in it, and its line may go on with a block. */
export function closingTags(tags: Tags): Syntax {
  const names = [...tags.custom].filter((name) => !tags.literal.has(name))
  const anyName = names.map((name) => name.replaceAll('.', '\\.')).join('|') || '(?!)'
  /** The group is the name. */
  const closer = new RegExp(`</(${anyName})>`, 'i')

  return {
    name: 'closing tags',
    // An item or a rule may start after the tag.
    sensitive: /<\/[^<>]+> *[-+\d]/,
    endsAnyBlock: (text) => closer.test(text),
    extend(passage) {
      if (!closer.test(passage.source)) return undefined
      const ending = (block: Construct) =>
        disguise(block, (context) => endBeforeCloser(context, passage, closer))
      return {
        wraps: { codeFenced: ending, htmlFlow: ending },
        tokens: { document: { null: [closerBeforeBlock(passage, closer)] } },
      }
    },
    mayEndFence: (line) => names.some((name) => `</${name}`.startsWith(line.toLowerCase())),
  }
}

/** Shows a block the end of the text where the next line starts by closing a tag that is around it. */
function endBeforeCloser(context: TokenizeContext, passage: Passage, closer: RegExp): Lens {
  const start = context.now().offset
  const answers = new Map<string, boolean>()

  return (code) => {
    if (!markdownLineEnding(code)) return code
    const match = closer.exec(restOfLine(passage.source, context.now().offset + 1).trimStart())
    if (match?.index !== 0) return code
    const name = match[1]!
    if (!answers.has(name)) answers.set(name, isOpenBlock(passage, name, start))
    return answers.get(name) ? null : code
  }
}

/**
 * Reads a line up to and including a closing tag that a block follows. Only a container can be followed
 * by a list in its own line, so this is one, which holds nothing and asks nothing of later lines.
 */
function closerBeforeBlock(passage: Passage, closer: RegExp): Construct {
  return {
    continuation: { tokenize: (_effects, ok) => ok },
    exit() {},
    tokenize(effects, ok, nok) {
      const { offset } = this.now()
      const line = restOfLine(passage.source, offset)
      const match = closer.exec(line)
      const rest = match ? line.slice(match.index + match[0].length) : ''
      if (!match || !blockStart.test(rest) || readLine(rest).prefix.length > maxPrefix) return nok
      const text = line.slice(0, match.index)
      // Here the tag may be code, or the text a block of another kind.
      const isUnclear = /[`<\t]/.test(text) || blockStart.test(text)
      // A tab is several codes to micromark, and it may be in the middle of one.
      const isInTab = passage.source[offset - 1] === '\t'
      if (isUnclear || isInTab || !isOpenBlock(passage, match[1]!, offset)) return nok

      const done: State = (code) => {
        this.interrupt = false
        return ok(code)
      }
      const tag = takeToken(effects, markerType, match[0].length, done)
      const words = text.trimStart().length
      const paragraph: State = (code) => {
        effects.enter('paragraph')
        effects.enter('chunkText', { contentType: 'text' })
        return takeCodes(effects, words, (after) => {
          effects.exit('chunkText')
          effects.exit('paragraph')
          return tag(after)
        })(code)
      }
      return takeToken(effects, 'whitespace', text.length - words, words > 0 ? paragraph : tag)
    },
  }
}

/** Whether, since the last closing tag of a name, a line has started with an opening one. */
function isOpenBlock({ before, source }: Passage, name: string, offset: number): boolean {
  for (const text of [source.slice(0, offset), before]) {
    const closedAt = text.lastIndexOf(`</${name}>`)
    let at = text.indexOf(`<${name}`, closedAt + 1)
    while (at >= 0) {
      const isWholeName = /[\s>]/.test(text[at + name.length + 1] ?? '')
      if (isWholeName && onlyMarkers.test(startOfLine(text, at))) return true
      const lineEnd = text.indexOf('\n', at)
      at = lineEnd < 0 ? -1 : text.indexOf(`<${name}`, lineEnd)
    }
    if (closedAt >= 0) return false
  }
  return false
}
