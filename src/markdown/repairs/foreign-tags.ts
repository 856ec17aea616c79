import { htmlBlockNames } from 'micromark-util-html-tag-name'
import { blockNames, formattingNames, optionalEnd, voidNames } from '../../base/html-names.js'
import type { Passage } from '../micromark/rule.js'
import type { Tags } from '../tags/options.js'
import { createIndex } from './message-index.js'
import { hidingNames, type Tag, type TagRules } from './tag-roles.js'

// The sanitizer takes out an element that it does not know. Of `<SideBar />`, that leaves nothing.

/** A tag, and where it stands in a text. */
export interface PlacedTag {
  tag: Tag
  start: number
  end: number
}

/** The elements of HTML, SVG and MathML that may be empty and are in none of our other lists. */
const otherElements =
  /^(?:abbr|animate\w*|audio|bd[io]|canvas|circle|cite|defs|dfn|ellipse|fe[a-z]{4,}|g|image|label|line|map|mark|math|meter|mspace|noscript|output|path|poly(?:gon|line)|progress|rect|select|slot|stop|svg|time|use|video)$/

/** `<SideBar` or `</Header`. HTML is written in one case, and `<Br/>` is a slip. */
const componentName = /^<\/?(?!(?:Br|Hr|Img)\b)[A-Z][\w.]*[a-z]/
const hasAttributes = /^<[^\s/>]+\s+[^\s/>]/
/** White space, and the markers of the quotes that the text is in. */
const blank = /^[\s>]*$/
/** The start of a line is looked for in so much text. */
const reach = 80

const findWithProps = createIndex(/<([A-Z][\w.]{1,59})\s+[\w{]/g)

export type FindForeign = ReturnType<typeof createFindForeign>

/** Makes a function that gives those tags of a block that are JSX or XML, and are to show as written. */
export function createFindForeign(tags: Tags, { isAllowed }: TagRules) {
  const isComponent = ({ markup, name }: Tag) =>
    componentName.test(markup) && !tags.attributes.has(name)
  const isForeign = (tag: Tag) =>
    isComponent(tag) || !(tags.attributes.has(tag.name) || isAllowed(tag.name) || isHtml(tag.name))

  /** `<Table border="1">` may be HTML, but not with a brace. */
  const hasProps = (tag: Tag) =>
    isComponent(tag) &&
    (isAllowed(tag.name) ? tag.markup.includes('{') : hasAttributes.test(tag.markup))

  return <Found extends PlacedTag>(
    found: readonly Found[],
    partners: ReadonlyMap<Found, Found>,
    text: string,
    { passage, offset }: { passage: Passage; offset: number },
  ): Set<Found> => {
    const startsLine = ({ start }: Found) =>
      /(?:^|\n)[ \t>]*$/.test(text.slice(Math.max(0, start - reach), start))
    const endsLine = ({ end }: Found) => /^[ \t]*(?:\n|$)/.test(text.slice(end, end + reach))
    /** `<done/>` alone on its line, or `<think></think>` at its start, is a signal to the application. */
    const isSignal = (one: Found) =>
      !isComponent(one.tag) &&
      !hasAttributes.test(one.tag.markup) &&
      startsLine(one) &&
      (partners.has(one) || endsLine(one))

    const shown = new Set<Found>()
    /** Where the last text or HTML starts that an element would leave, and the last tag that shows. */
    let [lastContent, lastShown] = [-1, -1]

    function shows(one: Found): boolean {
      const { tag } = one
      if (!tag.isEnd) return hasProps(tag) || (tag.markup.endsWith('/>') && !isSignal(one))
      const opener = partners.get(one)
      if (!opener) return closesProps(tag)
      const [isEmpty, holdsShown] = [lastContent < opener.end, lastShown >= opener.start]
      return holdsShown ? isEmpty || isComponent(tag) : isEmpty && !isSignal(opener)
    }

    /** Its start tag is in an earlier block. */
    const closesProps = (tag: Tag) =>
      isComponent(tag) &&
      !isAllowed(tag.name) &&
      findWithProps(passage, tag.name)[0]! < offset + passage.shift

    for (const [index, one] of found.entries()) {
      const gapStart = found[index - 1]?.end ?? one.start
      if (!blank.test(text.slice(gapStart, one.start))) lastContent = gapStart
      if (!isForeign(one.tag)) lastContent = one.start
      else if (shows(one)) {
        lastShown = one.start
        shown.add(one).add(partners.get(one) ?? one)
      }
    }

    // Inside a pair that shows, all such tags do.
    let until = -1
    for (const one of found) {
      if (one.start < until && isForeign(one.tag)) shown.add(one)
      if (shown.has(one)) until = Math.max(until, partners.get(one)?.end ?? -1)
    }
    return shown
  }
}

function isHtml(name: string): boolean {
  const lists = [blockNames, formattingNames, hidingNames, optionalEnd, voidNames]
  return (
    lists.some((list) => list.has(name)) ||
    htmlBlockNames.includes(name) ||
    otherElements.test(name)
  )
}
