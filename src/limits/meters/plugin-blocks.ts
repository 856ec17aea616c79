import { marginOf, type Line } from '../../lines/line.js'

// Blocks that a caller's plugins may read: directives, maths and front matter. The scan knows only
// that each starts and ends with a run of one character. A directive's content is parsed again for
// each one that is around it, and the end of any of them also ends a fence.

export interface PluginBlocks {
  /** Matches where the syntax of the plugins may start, if there are any. */
  sign: RegExp | undefined
  /** The prefix and the run of each directive that may be open. The list is replaced, never changed. */
  open: readonly string[]
  /** The characters whose runs have started a line so far. */
  seen: string
}

/** `:::` or `$$`, and in the first line `---` or `+++`. */
const run = /^(?::{3,}|\${2,}|-{3,}|\+{3,})/
const frontMatterMarks = '-+'

/** To parse one line, and one of its characters, once more. */
const stepsPerLine = 600
const stepsPerCharacter = 50

export function createPluginBlocks(sign: RegExp | undefined): PluginBlocks {
  return { sign, open: [], seen: '' }
}

/** Whether a line may end such a block, and with it what the scan has taken for a fence. */
export function mayEndBlock({ seen }: PluginBlocks, { rest }: Line): boolean {
  return run.test(rest) && seen.includes(rest[0]!)
}

/** Follows a line that is not code. */
export function followPluginBlocks(blocks: PluginBlocks, line: Line, isFirst: boolean): void {
  const { prefix, rest } = line
  const found = blocks.sign && run.exec(rest)?.[0]
  if (!found || !blocks.sign!.test(found)) return
  if (frontMatterMarks.includes(found[0]!) && !isFirst) return
  if (!blocks.seen.includes(found[0]!)) blocks.seen += found[0]
  if (found[0] !== ':') return
  const last = blocks.open.at(-1)
  const margin = marginOf(prefix) + found
  if (/[^ \t]/.test(rest.slice(found.length))) blocks.open = [...blocks.open, margin]
  else if (last && (prefix + found).startsWith(last)) blocks.open = blocks.open.slice(0, -1)
}

/** Gives the steps for the directives around any line. */
export function nestingSteps({ open }: PluginBlocks, line: string): number {
  return open.length * (stepsPerLine + line.length * stepsPerCharacter)
}
