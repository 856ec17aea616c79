import { content } from 'micromark-core-commonmark'
import { markdownSpace } from 'micromark-util-character'
import { htmlBlockNames, htmlRawNames } from 'micromark-util-html-tag-name'
import { restOfLine } from '../../base/lines.js'
import { leadingTag, roleOf, type Tags } from '../tags/options.js'
import { wholeLine } from './blocks.js'
import { columnsOfLast } from './place.js'
import type { Place, Rule } from './rule.js'
import {
  choose,
  inOrder,
  node,
  span,
  startingAt,
  tabColumn,
  takeWhile,
  toConstruct,
  token,
} from './steps.js'
import type { MakeNode, NodeToken, Step } from './steps.js'

/** Columns of indent from which CommonMark reads a line as code. */
const codeIndent = 4
const tab = -2

const asParagraph: Step = ({ effects }, next) => effects.attempt(content, next)

/** A custom tag that is alone on its line is a block. Text right below it is no code, however far it is indented. */
export function tagLines(tags: Tags, make: MakeNode): Rule {
  const ownLine = choose((place) => {
    const found = readTagLine(restOfLine(place.source, place.offset), place, tags)
    if (typeof found !== 'number') return found && asParagraph
    return inOrder(node(make, span('hardmarkText', found)), span('whitespace', wholeLine))
  })

  const indentedText = choose(({ context }) => {
    // The last two events enter and exit the line end, and white space would have two before those.
    const last: NodeToken | undefined = context.events.at(-3)?.[1]
    const above: NodeToken | undefined =
      last?.type === 'whitespace' ? context.events.at(-5)?.[1] : last
    if (above?.make !== make) return undefined
    const text = choose((after) => (columnsOfLast(after) < codeIndent ? undefined : asParagraph))
    return inOrder(token('linePrefix', takeWhile(markdownSpace)), text)
  })

  const construct = toConstruct(indentedText)
  const flowInitial = { ...startingAt(' ', construct), [tab]: construct, [tabColumn]: construct }
  return { tokens: { flow: startingAt('<', toConstruct(ownLine)), flowInitial } }
}

/** Gives the length of a tag that is a block, or says that its line is a paragraph and not a block of HTML. */
function readTagLine(line: string, place: Place, tags: Tags): number | 'paragraph' | undefined {
  const tag = roleOf(line, tags)
  if (!tag) return undefined
  const markup = leadingTag.exec(line)?.[0]
  const interrupts = place.context.interrupt
  if (markup === line.trimEnd() && !(interrupts && roleOf(markup, tags)!.role === 'empty'))
    return markup.length
  const startsHtml = htmlBlockNames.includes(tag.name) || htmlRawNames.includes(tag.name)
  return startsHtml && !interrupts ? 'paragraph' : undefined
}
