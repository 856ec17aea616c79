import type { Element, ElementContent, Literal, RootContent } from 'hast'
import { advance } from '../nodes.js'
import { decodeReferences, readAttributes } from '../tags/attributes.js'

// Nearly all HTML in an answer is a `<br>`, or a pair such as `<sup>2</sup>`. That needs no HTML parser.

/** A top-level node with its simple elements read. Any other HTML is left as it was. */
export interface Reading {
  nodes: RootContent[]
  /** Whether the HTML parser would give the same. */
  isExact: boolean
  /** Whether it ends in an element that is not closed, which the parser would carry on into later text. */
  isLeftOpen: boolean
}

interface SimpleTag extends Pick<Element, 'tagName' | 'properties' | 'position'> {
  type: 'start' | 'end'
}

/** A tag that can be read in only one way. The groups are its slash and name. */
const plainTag =
  /^<(\/?)([a-z]+)(?:[ \t\n]+[\w-]+(?:=(?:"[^"]*"|'[^']*'|[^\s"'=]+))?)*[ \t\n]*\/?>$/i

export function readSimpleHtml(block: RootContent, names: ReadonlySet<string>): Reading {
  let isExact = true
  let isLeftOpen = false
  const nodes = read([block], false)
  return { nodes, isExact, isLeftOpen }

  function read(siblings: readonly RootContent[], inLink: boolean): RootContent[] {
    const result: RootContent[] = []
    const open: Element[] = []

    for (const node of siblings.flatMap(split)) {
      if (isLeftOpen && !isSpace(node)) isExact = false
      if (node.type === 'end') {
        const depth = open.findLastIndex(({ tagName }) => tagName === node.tagName)
        if (depth < 0 || depth < open.length - 1) isExact = false
        if (depth >= 0) close(open.splice(depth), node)
        continue
      }
      const child =
        node.type === 'start' ? toElement(node) : readInside(node as RootContent, inLink)
      ;(open.at(-1)?.children ?? result).push(child)
      if (node.type === 'start' && node.tagName !== 'br') open.push(child as Element)
    }
    close(open, siblings.at(-1))
    isLeftOpen ||= open.length > 0
    return result
  }

  function readInside(node: RootContent, inLink: boolean): RootContent {
    if (!('children' in node)) return node
    const isLink = node.tagName === 'a'
    // HTML has no link in a link, and the parser parts the two.
    if (isLink && inLink) isExact = false
    const children = read(node.children, inLink || isLink) as ElementContent[]
    if (node.tagName === 'td' || node.tagName === 'th') isLeftOpen = false
    return { ...node, children }
  }

  function split(node: RootContent): (RootContent | SimpleTag)[] | RootContent {
    if (node.type !== 'raw') return node
    const pieces = toPieces(node, names)
    // The parser also knows character references that have no semicolon.
    if (!pieces || /&[\w#]/.test(node.value)) isExact = false
    return pieces ?? node
  }
}

/** Gives the tags and texts in a piece of HTML, if all its tags are simple. */
function toPieces({ value, position }: Literal, names: ReadonlySet<string>) {
  const pieces: (RootContent | SimpleTag)[] = []
  let start = position?.start
  for (const written of value.split(/(<[^<>]*>)/).filter(Boolean)) {
    const end = start && advance(start, written)
    const place = start && end && { position: { start, end } }
    start = end
    if (!written.includes('<')) {
      pieces.push({ type: 'text', value: decodeReferences(written), ...place })
      continue
    }
    const [, slash, name = ''] = plainTag.exec(written) ?? []
    const tagName = name.toLowerCase()
    if (!names.has(tagName)) return undefined
    // To HTML, `</br>` is a line break too.
    const type = slash && tagName !== 'br' ? 'end' : 'start'
    pieces.push({ type, tagName, properties: slash ? {} : readAttributes(written), ...place })
  }
  return pieces
}

function toElement(tag: SimpleTag): Element {
  return { ...tag, type: 'element', children: [] }
}

/** Makes the elements reach to the end of `last`. */
function close(elements: readonly Element[], last: Pick<Element, 'position'> | undefined): void {
  for (const { position } of elements)
    if (position && last?.position) position.end = last.position.end
}

export function isSpace(node: RootContent | SimpleTag): boolean {
  return node.type === 'text' && !node.value.trim()
}
