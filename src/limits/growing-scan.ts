import { followOwnBlock, giveUp, isInCode } from './fences.js'
import { pastLimit, type Limits, type Recovery } from './limits.js'
import { fenceSign } from '../lines/line.js'
import { bullet, itemMarker, numbered } from '../lines/markers.js'
import { openLiteral, staysInLiteral } from './literal-tags.js'
import { createScanLength, lineStep, longLine } from './long-line.js'
import { forgetLines } from './meters/containers.js'
import { capBudget, charge, copyScan, createScan, endBlock, roomFor, scanLine } from './scan.js'
import type { Scan } from './scan.js'

/** What a syntax tells the scan about a line. */
export interface LineRules {
  /** The line in CommonMark's own markers, if the syntax has others for a container. */
  readAs?: (line: string) => string
  /** Whether the line's containers are not as wide as they look, so that a fence in them cannot be followed. */
  hidesMargin?: (line: string) => boolean
  /** Extra parser steps that the syntax needs for this line. */
  stepsIn?: (line: string) => number
  /**
   * What ends the block that the line leaves open, in which a fence is no fence. `''` says that the
   * line opens none, although it looks like HTML.
   */
  closerAfter?: (line: string) => string | undefined
  /** The start of the closer, in lower case, if a text starts with a literal tag and does not close it. */
  literalCloser?: (text: string) => string | undefined
  /** Whether a text holds something that can end whatever block it is in, a fence too. */
  endsAnyBlock?: (text: string) => boolean
  /** Matches where the syntax of a caller's plugins may start. */
  pluginSign?: RegExp
}

export interface ScanResult {
  /** The blocks that are past a limit, in order. */
  faults: readonly Recovery[]
  /** Where each top-level block or list item starts. */
  starts: readonly number[]
  /** Whether the text ends in a fence, where more lines cost nothing. */
  isInFence: boolean
  /** How many characters of plain words or fenced code can be added without another scan. */
  room: number
  /** The estimated steps for the last block, minus the allowance for its length. */
  blockWork: number
}

/**
 * The share of the message's budget that is left after a block was too much work. That block was
 * parsed for each token until then, so the next must not get as far.
 */
const budgetLeft = 0.02
/** A growing line is checked at this length, and each time it doubles. Once past a limit, it stays plain. */
const firstTry = 1024
/** A single use of a definition of this length may pass a limit, so each is scanned at once. */
const longDefinition = 1000

/** The parser can always restart at such a list item, so earlier lines add nothing to its cost. */
const itemWithText = new RegExp(
  String.raw`^${itemMarker} +(?:(?:${bullet}|>) +){0,8}(?!(?:${bullet}|>)(?:\s|$)|${numbered})\S`,
)

/** What is known of the last line while it grows. */
interface Tries {
  /** The next length at which to check it, and the scan that found it past a limit, if any. */
  length: number
  failed?: Scan
  scanLength?: (line: string) => number
  stepped?: { length: number; scan: Scan }
}

/**
 * Makes the scan for a text that is only added to. Each call reads from the last line on.
 * `isParsedAtOnce` says that the parser will hold all the lines, and not a few blocks at a time.
 */
export function createGrowingScan(
  limits: Limits,
  rules: readonly LineRules[],
  isParsedAtOnce = false,
): (text: string, isStreaming: boolean) => ScanResult {
  const pluginSign = rules.find((rule) => rule.pluginSign)?.pluginSign
  /** The scan of the whole lines, and how many of `starts` are theirs. */
  const settled = createScan(limits, { hasTables: true, pluginSign }, isParsedAtOnce)
  const starts: number[] = []
  let settledStarts = 0
  let tries: Tries = { length: firstTry }

  return (text, isStreaming) => {
    if (text.length > limits.maxLength) {
      const faults = [pastLimit(limits, 'maxLength', 0, text.length)]
      return { faults, starts: [], isInFence: false, room: 0, blockWork: 0 }
    }
    readWholeLines(text)
    const scan = readLastLine(text.slice(settled.offset), isStreaming)
    const unscanned = Math.max(0, text.length - (scan.offset - 1))
    const toNextStep = unscanned > 0 ? lineStep - 1 - unscanned : Infinity
    const room = Math.min(roomFor(scan), toNextStep, limits.maxLength - text.length)
    const blockWork = scan.work - scan.block.work
    endBlock(scan, text.length)
    const { faults } = scan
    return { faults, starts, isInFence: isInCode(scan.meters.fences), room, blockWork }
  }

  function readWholeLines(text: string): void {
    let end = text.indexOf('\n', settled.offset)
    while (end >= 0) {
      read(settled, text.slice(settled.offset, end))
      settledStarts = starts.length
      tries = { length: firstTry }
      end = text.indexOf('\n', settled.offset)
    }
  }

  /** The last line may grow, so it is read into a copy. */
  function readLastLine(line: string, isStreaming: boolean): Scan {
    if (!isStreaming) return read(copyScan(settled), line)
    while (!tries.failed && tries.length <= line.length) {
      const scan = read(copyScan(settled), line.slice(0, tries.length))
      if (scan.reason) tries.failed = scan
      tries.length *= 2
    }
    if (tries.failed) return copyScan(tries.failed)
    return line.length > longLine ? readInSteps(line) : read(copyScan(settled), line)
  }

  function readInSteps(line: string): Scan {
    tries.scanLength ??= createScanLength()
    // Scan at least as much as the last check at a doubled length did.
    let length = Math.max(tries.scanLength(line), tries.length / 2)
    if (settled.meters.references.longest >= longDefinition && line.includes(']', length))
      length = line.lastIndexOf(']') + 1
    if (tries.stepped?.length !== length)
      tries.stepped = { length, scan: read(copyScan(settled), line.slice(0, length)) }
    const scan = copyScan(tries.stepped.scan)
    scan.offset += Math.max(0, line.length - (line.length % lineStep) - length)
    return scan
  }

  function read(scan: Scan, written: string): Scan {
    const line = rules.reduce((text, { readAs }) => readAs?.(text) ?? text, written)
    const { fences, containers, literal, pluginBlocks } = scan.meters
    const { block, reason } = scan
    const wasInText = containers.isTextOpen
    const closerBefore = fences.closer
    starts.length = settledStarts
    const touchesFence = fences.run !== '' || fenceSign.test(line)
    const raisesDoubt = (rule: LineRules) =>
      rule.endsAnyBlock?.(line) || rule.hidesMargin?.(written)
    if (touchesFence && rules.some(raisesDoubt)) giveUp(fences)
    scanLine(scan, line, () => staysInLiteral(literal, line))
    scan.offset += written.length - line.length

    if (scan.block !== block) {
      starts.push(scan.block.start)
      if (!isParsedAtOnce && (!wasInText || itemWithText.test(line))) forgetLines(containers)
      const wasTooMuchWork = reason === 'maxBlockWork' || reason === 'maxMessageWork'
      if (wasTooMuchWork) capBudget(scan, limits.maxMessageWork * budgetLeft)
    }

    if (literal.closer) return scan
    const isInNoBlock = !closerBefore && !touchesFence && !fences.isInDoubt && !pluginBlocks.seen
    let steps = 0
    for (const { closerAfter, literalCloser, stepsIn } of rules) {
      if (literalCloser && isInNoBlock) openLiteral(literal, line, literalCloser)
      const closer = isInCode(fences) ? undefined : closerAfter?.(line)
      if (closer !== undefined) followOwnBlock(fences, closer, closerBefore)
      if (stepsIn && !fences.run) steps += stepsIn(line)
    }
    charge(scan, steps)
    return scan
  }
}
