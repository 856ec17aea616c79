import type { Root } from 'mdast'
import type { Recovery } from '../../limits/limits.js'
import { advance, childrenOf, origin, withChildren, type Recovered } from '../../markdown/nodes.js'
import type { SyntaxPair } from '../../markdown/parser.js'
import type { Pipeline } from '../../markdown/pipeline.js'
import { knownLabels } from '../../markdown/syntax/known-labels.js'
import { commonPrefix, isExtensionOf } from '../../base/common-prefix.js'
import { thrown } from '../../limits/thrown.js'
import { readTail } from '../tail/read-tail.js'
import { findRootCut } from './block-cut.js'
import { rootCut } from './cut.js'
import { createDefinitions } from './definitions.js'
import { findCut } from './find-cut.js'
import { contextFor, extend, graft } from './graft.js'
import { isStale, rereadStale } from './late-labels.js'
import { createScanner, type Scan } from '../../limits/growing-scan.js'

/**
 * micromark is quadratic in the lines that it holds at once, so a long text is read in windows. With
 * small ones, its tokens also die young, which is cheap for the garbage collector.
 */
const windowLines = 50

const longUrl = 200
/** Characters that can neither end a URL nor make markers of a line. */
const urlPart = /^[a-z\d/+=%.]*$/i

/**
 * Keeps the markdown tree of a text that changes. Each read parses only from the last cut on, and
 * keeps the nodes before it, so later stages can tell by identity what is settled.
 */
export function createReader(pipeline: Pipeline) {
  const definitions = createDefinitions()
  let tree: Root = { type: 'root', children: [], position: { start: origin, end: origin } }
  let cut = rootCut(tree, 0)
  let text = ''
  /** The part of `text` that `tree` was read from. The rest is held back. */
  let shown = ''
  let faults: readonly Recovery[] = []
  let isInFence = false
  /** Whether the text ends in a long URL that is held back, as a data image is. More of it shows no more. */
  let hidesUrl = false
  let scanText = createScanner(pipeline)

  function read(next: string, isStreaming: boolean): Root {
    const replacedAt = isExtensionOf(next, text) ? Infinity : commonPrefix(next, text)
    if (replacedAt < Infinity) scanText = createScanner(pipeline)
    const scan = scanText(next, isStreaming)
    const changedAt = Math.min(replacedAt, firstChange(faults, scan.faults))
    if (changedAt < Infinity) cut = findRootCut(tree, shown.slice(0, changedAt))
    const isUnseen =
      isStreaming && changedAt === Infinity && hidesUrl && urlPart.test(next.slice(text.length))
    text = next
    faults = scan.faults
    isInFence = scan.isInFence

    if (isUnseen) return tree

    readToEnd(isStreaming, scan)
    const changes = definitions.takeChanges()
    if (changes.size > 0) applyLabels(changes, isStreaming)
    // A block that threw is tried again when it grows.
    if (childrenOf(tree).at(-1)?.type === 'hardmarkRecovered') cut = findRootCut(tree, shown)
    else moveCut()
    return tree
  }

  function readToEnd(isStreaming: boolean, { starts }: Scan): void {
    let ahead = faults.slice(faults.findLastIndex(({ start }) => start < cut.point.offset!) + 1)
    for (let index = 0; ; index++) {
      const fault = ahead[index]
      const end = fault?.start ?? text.length
      try {
        readUpTo(end, isStreaming && !fault)
      } catch (error) {
        cut = cut.path.length > 1 || cut.point.offset! > end ? findRootCut(tree, shown) : cut
        const found = findThrowing(cut.point.offset!, end, starts, error)
        if (found.length === 0) throw error
        ahead = [...found, ...ahead.slice(index)]
        index = -1
        continue
      }
      if (!fault) return
      addRecovered(fault)
    }
  }

  function readUpTo(end: number, isLive: boolean): void {
    for (let to = windowEnd(text, cut.point.offset!); to < end;) {
      step(to, false)
      moveCut()
      // What could not be cut is read again, so the window then doubles.
      to = windowEnd(text, 2 * to - cut.point.offset!)
    }
    step(end, isLive)
  }

  /** Reads from the cut to `end`. */
  function step(end: number, isLive: boolean): void {
    const offset = cut.point.offset!
    const rest = text.slice(offset, end)
    let length = rest.length
    let next = extend(tree, cut, rest)
    hidesUrl = false
    definitions.truncate(offset)

    if (!next && !(cut.words && needsWholeParagraph(rest))) {
      const context = contextFor(cut, rest)
      const source = context + rest
      const tail = isLive
        ? readTail(source, parse, pipeline)
        : { tree: parse(source), length: source.length }
      length = tail.length - context.length
      hidesUrl =
        'hidesEnd' in tail &&
        tail.hidesEnd &&
        rest.length > longUrl &&
        urlPart.test(rest.slice(-longUrl))
      next = length < 0 ? undefined : graft(tree, cut, context, tail.tree)
      if (next) definitions.collect(next, offset)
    }
    if (!next) {
      const wider = findCut(tree, shown, pipeline)
      cut = wider.point.offset! < offset ? wider : findRootCut(tree, shown.slice(0, offset))
      return step(end, isLive)
    }
    tree = next
    shown = text.slice(0, offset + length)
  }

  /**
   * Where emphasis and strikethrough overlap, the one that came first in the paragraph wins. And a
   * literal tag that its line leaves open starts a paragraph at the start of that line.
   */
  function needsWholeParagraph(rest: string): boolean {
    return (
      (rest.includes('~~') && /[*_]/.test(rest)) ||
      (pipeline.tags.literal.size > 0 && rest.includes('<') && rest.includes('\n'))
    )
  }

  function parse(source: string, extras: readonly SyntaxPair[] = []): Root {
    const needsLabels = source.includes(']') && definitions.links.size + definitions.notes.size > 0
    return pipeline.parse(
      source,
      needsLabels ? [...extras, { syntax: knownLabels(definitions) }] : extras,
    )
  }

  function moveCut(): void {
    // A plugin may read front matter, which is a rule and what follows until its closing line arrives.
    const mayBeFrontMatter = pipeline.hasUnknownSyntax && /^(---|\+\+\+)/.test(text)
    if (mayBeFrontMatter && !/\n(---|\+\+\+) *\n/.test(shown)) return
    const next = findCut(tree, shown, pipeline, cut)
    if (next.point.offset! > cut.point.offset!) cut = next
  }

  function addRecovered(fault: Recovery): void {
    const value = text.slice(fault.start, fault.end)
    const start = advance(cut.point, text.slice(cut.point.offset, fault.start))
    const end = advance(start, value)
    const node: Recovered = { type: 'hardmarkRecovered', value, fault, position: { start, end } }
    tree = withChildren(tree, [...childrenOf(tree), node])
    shown = text.slice(0, fault.end)
    hidesUrl = false
    cut = rootCut(tree, tree.children.length, end)
  }

  /** Tries each block on its own. If none throws alone, the fault is in all of them together. */
  function findThrowing(
    from: number,
    to: number,
    starts: readonly number[],
    error: unknown,
  ): Recovery[] {
    const bounds = [from, ...starts.filter((start) => start > from && start < to), to]
    const found = bounds.slice(1).flatMap((end, index) => {
      try {
        parse(`\n${text.slice(bounds[index], end)}`)
        return []
      } catch (own) {
        return [thrown(own, bounds[index]!, end)]
      }
    })
    return from === to ? [] : found.length > 0 ? found : [thrown(error, from, to)]
  }

  function applyLabels(changes: ReadonlyMap<string, number>, isStreaming: boolean): void {
    const { settled } = cut.path[0]!
    if (cut.path.length > 1 && isStale(tree.children[settled]!, text, changes)) {
      cut = findRootCut(tree, shown, settled)
      // In one step, so that every use in the block sees every definition after it.
      step(text.length, isStreaming)
    }
    tree = rereadStale(tree, cut.path[0]!.settled, text, changes, parse)
    // Footnotes that were read again are new nodes.
    definitions.truncate(0)
    definitions.collect(tree, 0)
    definitions.takeChanges()
  }

  return { read, definitions, isInFence: () => isInFence }
}

/** The first offset at which two lists of faults make the text read differently. */
function firstChange(before: readonly Recovery[], after: readonly Recovery[]): number {
  for (let index = commonPrefix(before, after); ; index++) {
    const [old, fresh] = [before[index], after[index]]
    if (!old || !fresh) return (old ?? fresh)?.start ?? Infinity
    if (old.start !== fresh.start) return Math.min(old.start, fresh.start)
    if (old.end !== fresh.end || old.reason !== fresh.reason) return old.start + 1
  }
}

/** The end of the first line with content after a window of lines. */
function windowEnd(text: string, from: number): number {
  let end = from
  for (let left = windowLines; left > 0 || text[end - 2] === '\n'; left--) {
    end = text.indexOf('\n', end) + 1
    if (end === 0) return text.length
  }
  return end
}
