import {
  closingRun,
  marginOf,
  markdownFence,
  openingRun,
  runAfterCode,
  type Line,
} from '../lines/line.js'

// Text in a fence costs nothing, so a message would gain from passing other text off as code. This
// follows fences, and the blocks in which a line of backticks is not one, and gives up when in doubt.

export interface Fences {
  /** The run that opened the fence that the scan is in, or `''`. */
  run: string
  /** Whether that is surely a fence, and not a line of a paragraph. */
  isSure: boolean
  /** Whether its language is markdown, so that a repair may keep another fence inside it. */
  mayNest: boolean
  /** What ends the HTML, maths or literal tag that the scan may be in, or `''`. */
  closer: string
  /** Set once the scan may disagree with the parser about fences. None is exempt after that. */
  isInDoubt: boolean
}

/** The closer of a block that a blank line ends. */
const blankLine = '\n'

/** How each block starts in which a fence is no fence, and what ends it. The first match counts. */
const opaqueBlocks: [opener: RegExp, closer: string][] = [
  [/^<pre\b/, '</pre>'],
  [/^<script\b/, '</script>'],
  [/^<style\b/, '</style>'],
  [/^<textarea\b/, '</textarea>'],
  [/^<!--/, '-->'],
  [/^</, blankLine],
  [/^\$\$/, '$$'],
  [/^\\\[/, '\\]'],
]

/** The first character of any of those. */
const opaqueStart = /^[<$\\]/
const mathClosers = new Set(['$$', '\\]'])
const tagStart = /^<\/?[a-z]/

/** `<?php` and `<![CDATA[`, which are too rare to follow. */
const rareHtmlBlock = /^<(\?|![^-])/

/** A closer is looked for after this much of its opening line, so that `$$` does not close itself. */
const openerLength = 2

export function createFences(): Fences {
  return { run: '', isSure: false, mayNest: false, closer: '', isInDoubt: false }
}

export function isInCode({ run, isSure }: Fences): boolean {
  return run !== '' && isSure
}

/** Whether the next line, of which this is the rest, may be part of a block of HTML. */
export function mayBeInHtml({ closer, isInDoubt }: Fences, rest: string): boolean {
  return closer !== '' || isInDoubt || rest[0] === '<'
}

/** Ends an open fence where it closes. Says whether the line is code. `prefix` is that of the fence. */
export function staysInFence(fences: Fences, line: string, prefix: string): boolean {
  if (!fences.run) return false
  const margin = marginOf(prefix)
  const inner = line.slice(margin.length)
  const closes = closingRun(inner.replace(/^ {0,3}/, ''))?.startsWith(fences.run) ?? false
  // In a container, this closes the fence or not by the container's own indent, which we do not know.
  const isIndentedRun = margin !== '' && /^\s{1,3}[`~]/.test(inner) && inner.includes(fences.run)

  // Only the parser knows what a line means that is not lined up with the fence.
  fences.isInDoubt ||= line.startsWith(margin)
    ? isIndentedRun
    : line.replace(/[ \t]/g, '') !== margin.replace(/\s/g, '')
  // A repair reads `>=` as text, which ends the quote that the fence is in.
  fences.isInDoubt ||= margin.endsWith('>') && inner[0] === '='
  fences.isInDoubt ||=
    fences.mayNest && !closes && inner.replace(/^[\s>]+/, '').startsWith(fences.run)
  // A repair may end the fence there.
  fences.isInDoubt ||= runAfterCode(inner)?.startsWith(fences.run) ?? false
  if (closes || fences.isInDoubt) fences.run = ''
  return !fences.isInDoubt && (fences.isSure || closes)
}

/** The run with which the rest of a line would open a fence. */
export function findOpeningRun(fences: Fences, rest: string): string | undefined {
  return fences.run || fences.isInDoubt ? undefined : openingRun(rest)
}

export function openFence(fences: Fences, run: string, rest: string, isSure: boolean): void {
  fences.mayNest = markdownFence.test(rest)
  fences.isInDoubt = fences.closer !== ''
  fences.run = fences.isInDoubt ? '' : run
  fences.isSure = isSure
}

export function followOpaqueBlocks(fences: Fences, { text, rest }: Line): void {
  if (!fences.closer && !opaqueStart.test(rest)) return
  const line = rest.toLowerCase()
  // In HTML, a line of markers alone is not blank.
  const isBlank = !/[^ \t]/.test(text)
  const closer = opaqueBlocks.find(([opener]) => opener.test(line))?.[1] ?? ''
  const holds = (end: string, from: number) =>
    end === blankLine ? isBlank : line.includes(end, from)
  const leftOpen = holds(closer, openerLength) ? '' : closer

  if (rareHtmlBlock.test(line)) fences.isInDoubt = true
  // What we took for maths may be text, in which this line opens HTML that outlasts it.
  if (mathClosers.has(fences.closer) && tagStart.test(line)) fences.isInDoubt = true
  if (!fences.closer) fences.closer = leftOpen
  else if (holds(fences.closer, 0)) fences.closer = ''
  // If the scan is wrong about being in such a block, this line opens another one.
  else if (outlastsBlankLines(leftOpen)) fences.isInDoubt = true
}

/**
 * Lets another syntax say whether the last line opened a block in which fences do not count. `closer`
 * is the text that ends that block, or `''` for none. `before` is `fences.closer` before that line.
 */
export function followOwnBlock(fences: Fences, closer: string, before: string): void {
  const isContested = before !== '' || outlastsBlankLines(fences.closer)
  if (!isContested) fences.closer = closer
  else if (closer && closer !== fences.closer) fences.isInDoubt = true
}

/** From here on, no text counts as code. */
export function giveUp(fences: Fences): void {
  fences.isInDoubt = true
  fences.run = ''
}

/** The parser is not given a block that is past a limit, so it misses what that left open. */
export function skipBlock(fences: Fences): void {
  fences.isInDoubt ||= outlastsBlankLines(fences.closer)
}

function outlastsBlankLines(closer: string): boolean {
  return closer !== '' && closer !== blankLine
}
