import type { Root } from 'hast'
import { raw } from 'hast-util-raw'
import katex from 'katex'

/** Characters in one formula. A page of dense maths has a tenth of this. */
const maxLength = 10_000
/** Groups inside one another. KaTeX, the HTML parser and React all recurse on them. */
const maxDepth = 40
/** Characters of HTML from one formula. */
const maxOutput = 500_000
/** Macro expansions in one formula, as in KaTeX's own default. */
const maxExpansions = 1000
/** The largest size that a formula may ask for, in ems. */
const maxSize = 25

/** A macro of the formula's own can turn a line into thousands of elements, so it may define none. */
const defines = /\\([egx]?def|(future)?let|(re)?newcommand|providecommand|global)(?![a-zA-Z])/

/** An escape, which is left alone, or in the group a per cent sign after a number. As a comment it would drop text. */
const perCent = /\\.|(\d ?)%/g
/** An escape, or in the group a character that TeX reserves. */
const reserved = /\\.|([%#$])/g

/** Gives the HTML of a formula, or nothing if it is invalid or past a bound. */
export function typeset(
  tex: string,
  isDisplay: boolean,
  macros: Readonly<Record<string, string>>,
): Root | undefined {
  const meant = tex.replace(perCent, (all, number) => (number ? `${number}\\%` : all))
  const literal = meant.replace(reserved, (all, character) => (character ? `\\${all}` : all))
  const tree = tryTypeset(meant, isDisplay, macros)
  return tree ?? (literal === meant ? undefined : tryTypeset(literal, isDisplay, macros))
}

function tryTypeset(
  tex: string,
  displayMode: boolean,
  macros: Readonly<Record<string, string>>,
): Root | undefined {
  if (!isBounded(tex)) return undefined
  try {
    const value = katex.renderToString(tex, {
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
    return value.length > maxOutput
      ? undefined
      : (raw({ type: 'root', children: [{ type: 'raw', value }] }) as Root)
  } catch {
    return undefined
  }
}

function isBounded(tex: string): boolean {
  if (tex.length > maxLength || defines.test(tex)) return false
  // KaTeX makes as many columns as these ask for, and `maxSize` leaves out negative sizes.
  if (/\\begin\s*\{align(ed)?at\*?\}(?!\s*\{\d\d?\})|-\s*\d{3,}[\d.]*\s*(em|ex|cm|in|pc)/.test(tex))
    return false

  let depth = 0
  for (const [mark] of tex.matchAll(/\\(left|right|begin|end)(?![a-z])|\\.|[{}]/g)) {
    if (/^(\{|\\left|\\begin)$/.test(mark) && ++depth > maxDepth) return false
    if (/^(\}|\\right|\\end)$/.test(mark)) depth = Math.max(0, depth - 1)
  }
  return true
}
