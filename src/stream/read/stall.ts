import type { Root } from 'mdast'
import { commonPrefix, isExtensionOf } from '../../base/common-prefix.js'
import {
  advance,
  childrenOf,
  isDefinition,
  type AnyNode,
  type Recovered,
} from '../../markdown/nodes.js'
import type { Parser } from '../../markdown/parser.js'
import { findRootCut } from './block-cut.js'
import { breaksCut, rootCut, type Cut } from './cut.js'
import { findCut } from './find-cut.js'
import { extend } from './graft.js'
import type { Reader } from './reader.js'

// Each token pays for all the text since the last cut, so a stream with no cut would be quadratic.
// Past a length, that text shows plain. The reader's own cut depends on how the text arrived, and a
// frame may not, so this looks for cuts of its own, at lengths that the text alone decides.

/** Characters with no cut after which a live text shows plain. */
const maxUncut = 12_000
/** What each of these costs the parser, in characters. */
const marker = /[\n*_~`[\]<&\\|]| {4}/g
const markerWeight = 10
/** The steps that the limits count add to that. */
const stepsPerCharacter = 50
/** The list of footnotes is made again for each new one. After so many, nothing counts as a cut. */
const maxNotes = 200
/** An end tag, for one, has its whole block read again. After so many checks with one, that has no cut. */
const maxBrokenCuts = 12
/** Among open or stray HTML, little can be reused. Past so many nodes that cannot, nothing counts as a cut. */
const maxLiveNodes = 2000

/** Characters between two checks. */
const interval = 512
/** Plain text is tried again when it has grown by this share of its weight, which keeps the total linear. */
const retryShare = 1 / 4
/** Text that is replaced before the oldest of these is checked from its start. */
const keptChecks = 8

interface Check {
  /** The length of the text that was checked, and of the next. */
  at: number
  next: number
  cut: Cut
  /** The scan's count of steps when that cut was found. */
  workAtCut: number
  /** The last cut between top-level blocks, and the checks since then that found a cut not to hold. */
  blockAt: number
  brokenCuts: number
  /** The index of the first block that is converted together with the last. */
  groupAt: number
  isStalled: boolean
}

export interface Stall {
  /** The end of the text, if it is to show plain. */
  plain: Recovered | undefined
  /** So many characters can be added before that may change. */
  room: number
}

const start: Check = {
  at: 0,
  next: interval,
  cut: rootCut({ type: 'root', children: [] }, 0),
  workAtCut: 0,
  blockAt: 0,
  brokenCuts: 0,
  groupAt: 0,
  isStalled: false,
}

/** Makes a function that finds the stall in a live text. It leaves the reader at some part of that. */
export function watchStalls(
  reader: Reader,
  parser: Parser,
  measureLive: (blocks: readonly AnyNode[], from: number) => { start: number; nodes: number },
): (text: string) => Stall {
  let checks = [start]
  let seen = ''
  let plain: Recovered | undefined

  return (text) => {
    const same = isExtensionOf(text, seen) ? Infinity : commonPrefix(text, seen)
    let last = checks.findLast(({ at }) => at <= same) ?? start
    if (same < Infinity) checks = checks.filter(({ at }) => at <= same)
    seen = text

    while (last.next <= text.length) {
      last = check(text.slice(0, last.next), last)
      checks = [...checks.slice(1 - keptChecks), last]
    }
    plain = last.isStalled
      ? plainFrom(last.cut, text, same < Infinity ? undefined : plain)
      : undefined
    return { plain, room: last.next - 1 - text.length }
  }

  function check(text: string, previous: Check): Check {
    const at = text.length
    const tree = reader.read(text, true)
    const { work } = reader.reach()
    const blocks = childrenOf(tree)
    const blockAt = findRootCut(tree, reader.shown()).point.offset!
    const isBroken = breaksCut(previous.cut, text.slice(previous.cut.point.offset), parser.syntaxes)
    const brokenCuts = blockAt > previous.blockAt ? 0 : previous.brokenCuts + Number(isBroken)
    const { start: groupAt, nodes } = measureLive(blocks, previous.groupAt)
    // A definition changes the text before it. The last block may be the start of another.
    const reachesBack =
      blocks.slice(-2).some(isDefinition) ||
      reader.definitions.notes.size > maxNotes ||
      brokenCuts > maxBrokenCuts ||
      nodes > maxLiveNodes
    const found = reachesBack ? previous.cut : findCut(tree, reader.shown(), parser, previous.cut)
    const hasMoved = found.point.offset! > previous.cut.point.offset!
    const cut = hasMoved ? found : previous.cut
    const workAtCut = hasMoved ? work : previous.workAtCut

    const uncut = text.slice(cut.point.offset)
    // The context of a cut is all markers and indent.
    const weight =
      cut.context.length * markerWeight +
      weightOf(uncut) +
      Math.max(0, work - workAtCut) / stepsPerCharacter
    const isStalled = weight > maxUncut && !needsNoParser(tree, cut, uncut)
    const wait = isStalled ? Math.ceil(weight * retryShare) : 0
    return {
      at,
      next: at + Math.max(interval, wait),
      cut,
      workAtCut,
      blockAt,
      brokenCuts,
      groupAt,
      isStalled,
    }
  }

  function needsNoParser(tree: Root, cut: Cut, uncut: string): boolean {
    const type = childrenOf(tree).at(-1)?.type
    if (type === 'hardmarkRecovered' || reader.hides(uncut.slice(-interval))) return true
    return type === 'code' && extend(tree, cut, uncut, parser.syntaxes) !== undefined
  }
}

function weightOf(text: string): number {
  return text.length + (text.match(marker)?.length ?? 0) * (markerWeight - 1)
}

/** `old` is that of a shorter text, whose lines need not be counted again. */
function plainFrom({ point }: Cut, text: string, old: Recovered | undefined): Recovered {
  const known = old?.position!.start === point ? old.position!.end : point
  const position = { start: point, end: advance(known, text.slice(known.offset)) }
  return { type: 'hardmarkRecovered', value: text.slice(point.offset), fault: undefined, position }
}
