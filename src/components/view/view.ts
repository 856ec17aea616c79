import type { Element, Parents, Root, RootContent } from 'hast'
import { Fragment, type ReactNode } from 'react'
import { endOf, startOf } from '../../markdown/nodes.js'
import { markInvisible } from '../controls/invisible.js'
import { isEqual } from '../../base/equal.js'
import { markOf } from '../../base/mark.js'
import { arrange, childrenOfChunks, footnotesKey, type Chunk } from './chunks.js'
import { rendererOf, type Appearance, type MathPlugin } from './appearance.js'
import { createElement } from './create-element.js'
import { element, isBlockCode, isTableSpace } from './element.js'
import { realHostOf } from './link-host.js'
import { IncompleteContext } from '../controls/incomplete.js'

/** A node and what it was rendered to. React skips an element that it is given again. */
interface View {
  node: RootContent
  key: string
  /** The greatest start of an element so far, and how many with no start of their own have followed. */
  offset: number
  count: number
  isLive: boolean
  /** Whether it is a live block, or stands in the text of one. */
  isIncomplete: boolean
  output: ReactNode
  /** The element without the provider around it. */
  bare: ReactNode
  content: Content | undefined
  /** The room for formulas that the message had left before it, and has after it. */
  roomBefore: number
  roomAfter: number
}

interface Content {
  nodes: readonly RootContent[]
  views: View[]
  chunks: Chunk[]
  children: ReactNode[]
  firstLive: number
  isIncomplete: boolean
}

interface Scope {
  isLive: boolean
  isIncomplete: boolean
  inSvg: boolean
  inPre: boolean
  /** Whether invisible characters get marks. Below a caller's `code` they never do. */
  marks: boolean | 'never'
  /** A caller's renderer may look through its children, so below one nothing is wrapped. */
  isPlain: boolean
}

const outermost = { isIncomplete: false, inSvg: false, inPre: false, marks: false, isPlain: false }

const blockName = /^(p|h\d|pre|[ou]l|li|blockquote|table|tr|section|details|div)$/
/** The last block, a line end and the footnotes may turn live with no change to their nodes. */
const mayTurnLive = 3

/** Makes a function from a safe tree to React children, which keeps the element of every equal node. */
export function createViewer(look: Appearance): (tree: Root, live: number) => ReactNode[] {
  let root: Content | undefined
  let live = -1
  let room = 0

  return (tree, liveOffset) => {
    live = liveOffset
    room = look.roomForMath
    root = viewContent(tree, root, { ...outermost, isLive: live >= 0 })
    return root.children
  }

  function viewContent(parent: Parents, old: Content | undefined, scope: Scope): Content {
    const nodes: readonly RootContent[] = parent.children
    const olds = old?.views ?? []
    const { isIncomplete } = scope
    const same =
      old?.isIncomplete === isIncomplete && olds[0]?.roomBefore === room
        ? countSame(nodes, old.nodes, Math.min(old.firstLive, nodes.length - mayTurnLive))
        : 0
    const views = olds.slice(0, same)
    room = views.at(-1)?.roomAfter ?? room
    const keys = createKeys(views)
    let oldsByKey: Map<string, View> | undefined
    let firstLive = Infinity
    let isSame = old !== undefined && olds.length === nodes.length

    for (let index = same; index < nodes.length; index++) {
      const node = nodes[index]!
      const view = keys(node)
      view.roomBefore = room
      let before = olds[index]
      if (node.type === 'element') {
        if (before?.key !== view.key && olds.length > same) {
          oldsByKey ??= new Map(olds.slice(same).map((one) => [one.key, one]))
          before = oldsByKey.get(view.key)
        }
        viewElement(view, node, parent, before, scope)
        if (view.isLive && index < firstLive) firstLive = index
      } else if ((node.type === 'text' || node.type === 'raw') && node.value) {
        if (!isTableSpace(node.value, parent))
          view.output = scope.marks === true ? markInvisible(node.value) : node.value
      }
      view.roomAfter = room
      isSame &&= view.output === olds[index]!.output
      views.push(view)
    }

    if (isSame)
      return { nodes, views, chunks: old!.chunks, children: old!.children, firstLive, isIncomplete }
    const chunks = arrange(
      views,
      old?.chunks ?? [],
      same,
      scope.isPlain ? Infinity : Math.max(0, startOf(parent)),
    )
    return { nodes, views, chunks, children: childrenOfChunks(chunks), firstLive, isIncomplete }
  }

  function viewElement(
    view: View,
    node: Element,
    parent: Parents,
    old: View | undefined,
    scope: Scope,
  ): void {
    const { key } = view
    const isBlock = parent.type === 'root' || blockName.test(node.tagName)
    const isLive = scope.isLive && (isBlock ? holdsLive(node, parent) : !isInline(node))
    const isIncomplete = isBlock ? isLive : scope.isIncomplete
    view.isLive = isLive
    view.isIncomplete = isIncomplete
    const formula = scope.inPre ? undefined : look.math?.findSource(node, isLive, look)
    if (formula !== undefined) return viewFormula(view, formula, old, look.math!)
    const isSettled = old?.node === node && !isLive && !old.isLive
    if (isSettled && isIncomplete === old.isIncomplete && old.roomBefore === room) {
      return reuse(view, old)
    }

    const inSvg = scope.inSvg || node.tagName === 'svg'
    const isOwn = rendererOf(node, scope.inPre, look) !== undefined
    const isPlain = scope.isPlain || isOwn
    const inPre = scope.inPre || node.tagName === 'pre'
    const content = viewContent(node, old?.content, {
      isLive,
      isIncomplete,
      inSvg,
      inPre,
      marks: marksIn(node, parent, isOwn, scope),
      isPlain,
    })
    view.content = content
    // The renderer of a fence is told by a prop.
    const isToldAnew =
      node.tagName === 'pre' && look.fences.size > 0 && isIncomplete !== old?.isIncomplete
    const isSame =
      old &&
      !isToldAnew &&
      content.children === old.content?.children &&
      looksSame(node, old.node as Element)
    if (isSame) {
      view.bare = old.bare
    } else {
      const place = { parent, key, inSvg, inPre: scope.inPre, isIncomplete }
      const made = createElement(node, content.children, place, look)
      const host = realHostOf(node, look.unlisted)
      view.bare = host ? element(Fragment, {}, [made, ' ', host], key) : made
    }

    // Only a renderer, code or a table asks, and React would walk any other provider for each token.
    const mayAsk = !scope.isPlain && (isOwn || node.tagName === 'pre' || node.tagName === 'table')
    if (!mayAsk) view.output = view.bare
    else if (isSame && isIncomplete === old.isIncomplete) view.output = old.output
    else
      view.output = element(IncompleteContext.Provider, { value: isIncomplete }, [view.bare], key)
  }

  function viewFormula(view: View, source: string, old: View | undefined, math: MathPlugin): void {
    const wasSame =
      old?.node.type === 'element' && math.findSource(old.node, old.isLive, look) === source
    if (wasSame && old.roomBefore === room) return reuse(view, old)
    const { content, cost, seen } = math.typeset(source, room)
    room -= cost
    view.output = element(math.Formula, { content, seen }, [source], view.key)
  }

  function reuse(view: View, old: View): void {
    view.output = old.output
    view.bare = old.bare
    view.content = old.content
    room = old.roomAfter
  }

  function marksIn(node: Element, parent: Parents, isOwn: boolean, scope: Scope): Scope['marks'] {
    const isCode = node.tagName === 'code' || node.tagName === 'pre'
    if (!isCode || scope.marks === 'never') return scope.marks
    // A renderer gets its text as a string, and a block's own lines are marked as they settle.
    if (isOwn) return node.tagName === 'code' && 'never'
    return !isBlockCode(node, parent) && markOf(node) !== 'recovered'
  }

  function holdsLive(node: Element, parent: Parents): boolean {
    if (node.position) return startOf(node) <= live && live < endOf(node)
    // The footnotes, and what plugins make, have no position of their own.
    const placed = node.children.filter((child) => child.type === 'element')
    return placed.length > 0
      ? placed.some((child) => holdsLive(child, node))
      : parent.children.at(-1) === node
  }

  /** Whether an element that is no block has none in it either, as a `tbody` or a custom tag may. */
  function isInline({ tagName }: Element): boolean {
    return tagName !== 'tbody' && tagName !== 'thead' && !look.tags.custom.has(tagName)
  }
}

/**
 * Starts the view of each further child. An element's key is its place in the text, so it keeps its
 * state when something appears before it, as a link does when its definition arrives.
 */
function createKeys(views: readonly View[]): (node: RootContent) => View {
  let offset = views.at(-1)?.offset ?? -1
  let count = views.at(-1)?.count ?? 0
  let taken: Set<string> | undefined

  return (node) => {
    let key = ''
    if (node.type === 'element') {
      const start = startOf(node)
      key = start < 0 && 'dataFootnotes' in node.properties ? footnotesKey : node.tagName + start
      if (start > offset) {
        offset = start
        count = 0
      } else {
        taken ??= new Set(views.map((view) => view.key))
        if (taken.has(key) || (start < 0 && key !== footnotesKey))
          key = `${node.tagName}${offset}.${count++}`
      }
      taken?.add(key)
    }
    return {
      node,
      key,
      offset,
      count,
      isLive: false,
      isIncomplete: false,
      output: null,
      bare: null,
      content: undefined,
      roomBefore: 0,
      roomAfter: 0,
    }
  }
}

/** How many leading nodes are unchanged. The line ends between blocks are made anew for each frame. */
function countSame(
  nodes: readonly RootContent[],
  olds: readonly RootContent[],
  most: number,
): number {
  const end = Math.min(most, olds.length)
  let index = 0
  for (; index < end; index++) {
    const node = nodes[index]!
    const old = olds[index]!
    if (node !== old && !(node.type === 'text' && old.type === 'text' && node.value === old.value))
      break
  }
  return index
}

function looksSame(node: Element, old: Element): boolean {
  return (
    node === old ||
    (endOf(node) === endOf(old) &&
      isEqual(node.properties, old.properties) &&
      isEqual(node.data, old.data))
  )
}
