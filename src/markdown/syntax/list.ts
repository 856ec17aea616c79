import { breakLines } from '../micromark/breaks.js'
import { cjk } from '../micromark/cjk.js'
import { listRepairs } from '../repairs/list.js'
import type { Tags } from '../tags/options.js'
import { code } from './code.js'
import { emphasis } from './emphasis.js'
import { escapes } from './escapes.js'
import { html } from './html.js'
import { links } from './links.js'
import type { Syntax } from './syntax.js'

export type HtmlSyntaxes = (options: SyntaxOptions) => { syntaxes: Syntax[]; repairs: Syntax[] }

export interface SyntaxOptions {
  htmlSyntaxes: HtmlSyntaxes
  /** Whether any HTML may become elements. */
  readsHtml: boolean
  /** Has the HTML parser loaded, if this message may need it. */
  prefetchParser: (() => void) | undefined
  tags: Tags
  /** The elements that the sanitizer keeps, unless it keeps all. */
  allowedNames: readonly string[] | null | undefined
  /** Whether it makes a checkbox of every `input`. */
  hasOnlyCheckboxes: boolean
  skipsHtml: boolean
  repair: boolean
  hasBreaks: boolean
  keepsEmptyLinks: boolean
  /** Those of our optional plugins, such as maths. */
  extras: readonly Syntax[]
  citations: Syntax | undefined
}

/** The syntaxes of a message. Where two constructs start alike, the later one is tried first. */
export function listSyntaxes(options: SyntaxOptions): Syntax[] {
  const { readsHtml, repair, hasBreaks, extras } = options
  const commonMark = [emphasis, escapes, code, links, ...(readsHtml ? [html(options)] : [])]
  const ofHtml = options.htmlSyntaxes(options)
  return [
    ...commonMark.map((streaming) => ({ streaming })),
    cjk,
    ...ofHtml.syntaxes,
    hasBreaks && { rules: [breakLines(() => true)] },
    ...extras,
    ...(repair ? [...ofHtml.repairs, ...listRepairs(options)] : []),
    ...(options.citations ? [options.citations] : []),
  ].filter((syntax) => syntax !== false)
}
