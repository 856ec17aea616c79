import type { Root } from 'mdast'
import {
  advance,
  childrenOf,
  origin,
  shift,
  startOf,
  withChildren,
  type AnyNode,
  type Point,
} from '../../markdown/nodes.js'
import { mayHoldUrl } from '../../markdown/syntax/gfm.js'
import { findOpener, type Syntax } from '../../markdown/syntax/syntax.js'
import { indentedContext, type Cut } from './cut.js'

/** What the text after a cut adds to one node on its path. */
interface Growth {
  added: readonly AnyNode[]
  end?: Point | undefined
  changes?: object
}

/** In a paragraph, a context ends in a letter and the character before the cut. */
const wordContextLength = 2

/** The context to parse `rest` in. The containers around a paragraph matter only to a new line. */
export function contextFor(cut: Cut, rest: string): string {
  return cut.words && !rest.includes('\n') ? cut.context.slice(-wordContextLength) : cut.context
}

/**
 * Joins the settled part of `root` with `fresh`, the parse of `context` and the text after the
 * cut. Gives nothing if that text has changed what the cut lies in, as an underline does a paragraph.
 */
export function graft(root: Root, cut: Cut, context: string, fresh: Root): Root | undefined {
  const offset = cut.point.offset!
  shift(fresh, advance(origin, context), cut.point)
  const growths: Growth[] = []
  let node: AnyNode | undefined = fresh

  for (const level of cut.path) {
    if (context !== cut.context && node?.type === 'paragraph' && level !== cut.path.at(-1)) {
      growths.push({ added: [], end: node.position!.end })
      continue
    }
    if (node?.type !== level.node.type) return undefined
    const children: readonly AnyNode[] = childrenOf(node)
    const last: number = children.findLastIndex((child) => startOf(child) < offset)
    const { end } = node.position!
    const growth: Growth = {
      added: children.slice(last + 1),
      end: end.offset! > offset ? end : undefined,
    }
    if ('spread' in node && node.spread) growth.changes = { spread: true }

    if (node.type === 'code') growth.changes = { value: cut.value + codeAfter(cut, node.value) }
    else if (node.type === 'hardmarkMarker')
      growth.changes = { value: cut.value + node.value.slice(1), isOpen: node.isOpen }
    else if (node.type === 'paragraph') {
      const text = children[last]
      if (text?.type !== 'text') return undefined
      growth.added = [
        continueWords(cut, text.value.slice(wordContextLength), text.position!.end),
        ...growth.added,
      ]
    }
    growths.push(growth)
    node = children[last]
  }
  return grow(root, cut, growths)
}

function codeAfter({ context }: Cut, value: string): string {
  return context === indentedContext ? value.slice(indentedContext.trimStart().length) : value
}

/** Words and the punctuation that CommonMark never reads as syntax. */
const plainWords = /^[\p{L}\p{N} !,.;:'"?()%/=+#\-–—‘’“”…、。，：；？！（）]*$/u

/** More than this is no token, and is left to the parser. */
const maxPlainLength = 1000

/** Does what `graft` does, with no parser, if `rest` is plain words or lines of a top-level fence. */
export function extend(
  root: Root,
  cut: Cut,
  rest: string,
  syntaxes: readonly Syntax[],
): Root | undefined {
  let growth: Growth
  if (cut.words) {
    if (!isPlain(rest, syntaxes)) return undefined
    const words = rest.trimEnd()
    growth = { added: [continueWords(cut, words, advance(cut.point, words))] }
  } else {
    const isFlush = cut.path.length === 2 && /^[`~]/.test(cut.context)
    if (!isFlush || /^[ \t]*[`~]/m.test(rest) || rest.includes('\0')) return undefined
    if (rest.includes('<') && syntaxes.some(({ endsAnyBlock }) => endsAnyBlock)) return undefined
    growth = {
      added: [],
      changes: { value: cut.value + (rest.endsWith('\n') ? rest.slice(0, -1) : rest) },
    }
  }
  const end = advance(cut.point, rest)
  return grow(
    root,
    cut,
    cut.path.map((_, depth) =>
      depth < cut.path.length - 1 ? { added: [], end } : { ...growth, end },
    ),
  )
}

function isPlain(rest: string, syntaxes: readonly Syntax[]): boolean {
  if (rest.length > maxPlainLength || !plainWords.test(rest)) return false
  const mayStartImage = rest.includes(' !')
  return !mayStartImage && !mayHoldUrl.test(rest) && findOpener(syntaxes, rest) === Infinity
}

function continueWords({ words }: Cut, value: string, end: Point): AnyNode {
  return {
    type: 'text',
    value: words!.value + value,
    position: { start: words!.position!.start, end },
  }
}

function grow(root: Root, { path }: Cut, growths: readonly Growth[]): Root {
  let child: AnyNode[] = []
  for (let depth = path.length - 1; depth >= 0; depth--) {
    // A late definition may have replaced top-level blocks since the cut was made.
    const old = depth === 0 ? root : path[depth]!.node
    const { added, end, changes } = growths[depth]!
    const position = { start: old.position!.start, end: end ?? path[depth]!.node.position!.end }
    const node = { ...old, ...changes, position } as AnyNode
    child = [
      'children' in old
        ? withChildren(node, childrenOf(old).slice(0, path[depth]!.settled).concat(child, added))
        : node,
    ]
  }
  return child[0] as Root
}
