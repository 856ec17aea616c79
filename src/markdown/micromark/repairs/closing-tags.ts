import { restOfLine, startOfLine } from '../../../base/lines.js'
import { fenceSign, readLine } from '../../../lines/line.js'
import { itemMarker } from '../../../lines/markers.js'
import { toMarker } from '../../syntax/custom-tags.js'
import type { Syntax } from '../../syntax/syntax.js'
import type { Tags } from '../../tags/options.js'
import { inlineText } from '../blocks.js'
import type { Place, ReadLine, Rule } from '../rule.js'
import { readLinesAs } from '../shapes.js'
import { choose, inOrder, node, nothing, perform, span, toConstruct, token } from '../steps.js'
import type { MakeNode } from '../steps.js'

/** `# `, a fence, an item, a quote, a row, a rule or display maths. Words need no repair. */
const blockStart = new RegExp(
  String.raw`^ *(?:#{1,6} |${fenceSign.source}|${itemMarker} |> |\||---|\$\$)`,
)
/** Room for one marker. The limits see no containers in the middle of a line. */
const maxPrefix = 5

/** The closing tag of a block, such as `</think>`, ends what is open in it, and its line may go on with a block. */
export function closingTags(tags: Tags): Syntax {
  const names = [...tags.custom].filter((name) => !tags.literal.has(name))
  const anyName = names.map((name) => name.replaceAll('.', '\\.')).join('|') || '(?!)'
  /** The group is the name. */
  const closer = new RegExp(`</(${anyName})>`, 'i')

  /** A block ends before a line that starts by closing a tag that is around it. */
  function endBeforeCloser(place: Place): ReadLine {
    const answers = new Map<string, boolean>()
    return (line, offset) => {
      const match = offset > place.offset ? closer.exec(line.trimStart()) : null
      if (match?.index !== 0) return line
      const name = match[1]!
      if (!answers.has(name)) answers.set(name, isOpenBlock(place, name))
      return answers.get(name) ? undefined : line
    }
  }

  /** Where a line has a closing tag that a block follows. */
  function findCloserBeforeBlock(line: string, place: Place): [number, number] | undefined {
    const match = closer.exec(line)
    if (!match) return undefined
    const end = match.index + match[0].length
    const [text, rest] = [line.slice(0, match.index), line.slice(end)]
    if (!blockStart.test(rest) || readLine(rest).prefix.length > maxPrefix) return undefined
    // A tag that opens and closes in this line may be part of a sentence, unless a fence or a heading follows at once.
    const opener = new RegExp(`^<${match[1]!.replaceAll('.', '\\.')}>`, 'i')
    const isWholeLine = opener.test(text) && /^[#`~]/.test(rest)
    // Here the tag may be code, or the text a block of another kind.
    const isUnclear =
      /[`<\t]/.test(isWholeLine ? text.replace(opener, '') : text) || blockStart.test(text)
    // The parser may be in the middle of a tab.
    const isInTab = place.source[place.offset - 1] === '\t'
    if (isUnclear || isInTab) return undefined
    return isWholeLine || isOpenBlock(place, match[1]!) ? [match.index, end] : undefined
  }

  return {
    sign: closer,
    rules: [
      readLinesAs('codeFenced', endBeforeCloser),
      readLinesAs('htmlFlow', endBeforeCloser),
      splitLine(findCloserBeforeBlock, (written) => toMarker(written, tags)),
    ],
    streaming: {
      // An item or a rule may start after the tag.
      needsParser: /<\/[^<>]+> *[-+\d]/,
      holdsLine: (line, isCode) =>
        isCode && names.some((name) => `</${name}`.startsWith(line.toLowerCase())),
    },
    limits: { endsAnyBlock: (text) => closer.test(text) },
  }
}

/** Whether, since the last closing tag of a name, a line has started with an opening one. */
function isOpenBlock({ offset, passage }: Place, name: string): boolean {
  const text = passage.message.slice(0, offset + passage.shift)
  let at = text.indexOf(`<${name}`, text.lastIndexOf(`</${name}>`) + 1)
  while (at >= 0) {
    const isWholeName = /[\s>]/.test(text[at + name.length + 1] ?? '')
    if (isWholeName && !readLine(startOfLine(text, at)).rest) return true
    const lineEnd = text.indexOf('\n', at)
    at = lineEnd < 0 ? -1 : text.indexOf(`<${name}`, lineEnd)
  }
  return false
}

/**
 * Where `find` gives a range of a line, that becomes a node, the text before it is a paragraph, and
 * the rest starts a block. Only a container can be followed by a list in its own line, so this is one,
 * which holds nothing and asks nothing of later lines.
 */
function splitLine(
  find: (line: string, place: Place) => [start: number, end: number] | undefined,
  make: MakeNode,
): Rule {
  const step = choose((place) => {
    const line = restOfLine(place.source, place.offset)
    const range = find(line, place)
    if (!range) return undefined
    const [start, end] = range
    const { length } = line.slice(0, start).trimStart()
    return inOrder(
      span('whitespace', start - length),
      length > 0 ? token('paragraph', inlineText(length)) : nothing,
      node(make, span('hardmarkText', end - start)),
      perform(({ context }) => (context.interrupt = false)),
    )
  })
  const construct = toConstruct(step, { continuation: toConstruct(nothing), exit() {} })
  return { tokens: { document: { null: [construct] } } }
}
