import katex, { type KatexOptions } from 'katex'
import { warnOnce } from '../../base/warn.js'
import { drawnTex } from '../../components/copy/drawn-tex.js'
import type { Typeset } from '../../components/view/appearance.js'
import { convertTree, type Converted, type KatexNode } from './katex-tree.js'

/** Characters in one formula. A page of dense maths has a tenth of this. */
const maxLength = 10_000
/** Groups inside one another, on which KaTeX recurses. */
const maxGroups = 40
/** Elements from one formula. A long line of a proof makes 400. */
const maxElements = 5000
/** Elements inside one another, which is far from linear in layout. A nested fraction reaches 30. */
const maxDepth = 100
/** Characters of text and of drawn paths from one formula. */
const maxOutput = 500_000
/** Macro expansions in one formula, as in KaTeX's own default. */
const maxExpansions = 1000
/** The largest size that a formula may ask for, in ems. */
const maxSize = 25
/** KaTeX's share of what an element costs. That is paid for one that is never shown, too. */
const katexShare = 0.1

/** A macro of the formula's own can turn a line into thousands of elements, so it may define none. */
const defines = /\\([egx]?def|(future)?let|(re)?newcommand|providecommand|global)(?![a-zA-Z])/
/** These write to the console. */
const logs = /\\((err)?message|show)(?![a-zA-Z])/
/** With these, a formula could hold text that is copied but not drawn, and that `drawnTex` does not find. */
const hiding = [
  // They draw only some of their arguments, or none
  /\\(mathchoice|TextOrMath|href|url|includegraphics|html|[a-zA-Z]*@)/,
  // They make a group that is not in braces
  /\\(bgroup|egroup|expandafter|noexpand)/,
  // A colour that lets the page show through
  /color\s*\{\s*(transparent|#([\da-f]{4}){1,2})\s*\}/i,
]

/** An escape, which is left alone, or in the group a per cent sign after a number. As a comment it would drop text. */
const perCent = /\\.|(\d ?)%/g
/** KaTeX has no labels, and one shows nothing. */
const label = /\\label\{[^{}]*\}/g
const tag = /\\tag(\*?) ?\{([^{}]*)\}/g
const displayEnvironment = /\\(begin|end)\{(align|alignat|equation|gather|split)\*?\}/g
const textGroup = /\\text(?:bf|it|rm|sf|tt)?\{[^{}]*\}/g

interface KatexInternals {
  __renderToDomTree?: (tex: string, options: KatexOptions) => KatexNode
}

type Macros = Readonly<Record<string, string>>

/** Gives the elements of a formula, unless it is invalid, past a bound, or has more of them than `room`. */
export function typeset(tex: string, isDisplay: boolean, macros: Macros, room: number): Typeset {
  const formula = room > 0 && isSupported() ? renderMended(tex, isDisplay, macros) : undefined
  if (!formula) return { content: undefined, cost: 0 }
  const { content, elements, depth, length, rendered } = formula
  const fits = elements <= Math.min(room, maxElements) && depth <= maxDepth && length <= maxOutput
  if (!fits) return { content: undefined, cost: elements * katexShare }
  const drawn = drawnTex(rendered)
  const hidesText = drawn !== rendered || tex.search(label) >= 0
  return { content, cost: elements, seen: hidesText ? drawn : tex }
}

/** Before 0.16.21, KaTeX has known ways around `trust` and `maxExpand`. */
function isSupported(): boolean {
  const isRecent = String(katex.version).localeCompare('0.16.21', 'en', { numeric: true }) >= 0
  if (isRecent && (katex as KatexInternals).__renderToDomTree) return true
  warnOnce(
    `Formulas show as their source, as KaTeX ${katex.version} is not supported. Install a version from 0.16.21 to 0.19.`,
  )
  return false
}

/** Tries the formula as it is, and then with more and more of TeX's reserved characters as characters. */
function renderMended(
  tex: string,
  isDisplay: boolean,
  macros: Macros,
): (Converted & { rendered: string }) | undefined {
  const meant = (isDisplay ? tex : forSentence(tex))
    .replace(label, '')
    .replace(perCent, (all, number) => (number ? `${number}\\%` : all))
  let variant = meant
  let formula = render(meant, isDisplay, macros)
  for (const mend of mends) {
    if (formula) break
    const tried = variant
    variant = mend(tried)
    if (variant !== tried) formula = render(variant, isDisplay, macros)
  }
  return formula && { ...formula, rendered: variant }
}

/** KaTeX has equation numbers, and the environments that make them, only in display maths. */
function forSentence(tex: string): string {
  return tex
    .replace(tag, (_, star, text) => `\\quad\\text{${star ? text : `(${text})`}}`)
    .replace(displayEnvironment, (_, side, name) => {
      const inline =
        name === 'alignat' ? 'alignedat' : /gather|equation/.test(name) ? 'gathered' : 'aligned'
      return `\\${side}{${inline}}`
    })
}

const mends: ((tex: string) => string)[] = [
  (tex) => escape(tex, /[%#$]/).replace(textGroup, (group) => escape(group, /[_&]/)),
  (tex) => (tex.includes('\\begin') ? tex : escape(tex, /&/)),
  (tex) => escape(tex, /_(?!\{)/),
]

/** Puts a backslash before each match that has none. */
function escape(tex: string, characters: RegExp): string {
  return tex.replace(new RegExp(`\\\\.|(${characters.source})`, 'g'), (all, found) =>
    found ? `\\${all}` : all,
  )
}

function render(tex: string, displayMode: boolean, macros: Macros): Converted | undefined {
  if (!isAllowed(tex)) return undefined
  try {
    const tree = (katex as KatexInternals).__renderToDomTree!(tex, {
      displayMode,
      // KaTeX writes into this object.
      macros: { ...macros },
      maxExpand: maxExpansions,
      maxSize,
      strict: 'ignore',
      throwOnError: true,
      // Without trust there is no `\href`, `\url`, `\includegraphics` or `\html…`.
      trust: false,
    })
    return convertTree(tree)
  } catch (error) {
    // A formula that is invalid or too deep is the message's doing.
    if (!(error instanceof katex.ParseError || error instanceof RangeError)) {
      warnOnce(`A formula shows as its source, as KaTeX ${katex.version} failed: ${String(error)}`)
    }
    return undefined
  }
}

function isAllowed(tex: string): boolean {
  if (tex.length > maxLength || defines.test(tex) || logs.test(tex)) return false
  if (hiding.some((pattern) => pattern.test(tex))) return false
  // KaTeX makes as many columns as these ask for, and `maxSize` leaves out negative sizes.
  if (/\\begin\s*\{align(ed)?at\*?\}(?!\s*\{\d\d?\})|-\s*\d{3}[\d.]*\s*(em|ex|cm|in|pc)/.test(tex))
    return false

  let depth = 0
  for (const [mark] of tex.matchAll(/\\(left|right|begin|end)(?![a-z])|\\.|[{}]/g)) {
    if (/^(\{|\\left|\\begin)$/.test(mark) && ++depth > maxGroups) return false
    if (/^(\}|\\right|\\end)$/.test(mark)) depth = Math.max(0, depth - 1)
  }
  return true
}
