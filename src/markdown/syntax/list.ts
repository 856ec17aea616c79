import { breakLines } from '../micromark/breaks.js'
import { alerts } from '../repairs/alerts.js'
import { atLeast } from '../repairs/at-least.js'
import { bullets } from '../repairs/bullets.js'
import { citations } from '../repairs/citations.js'
import { closingTags } from '../repairs/closing-tags.js'
import { continuedLists } from '../repairs/continued-lists.js'
import { fenceInfo } from '../repairs/fence-info.js'
import { globs } from '../repairs/globs.js'
import { itemNumbers } from '../repairs/item-numbers.js'
import { labels } from '../repairs/labels.js'
import { letteredLines } from '../repairs/lettered-lines.js'
import { looseFences } from '../repairs/loose-fences.js'
import { underscoredNames } from '../repairs/names.js'
import { nestedFences } from '../repairs/nested-fences.js'
import { pendingNotes } from '../repairs/pending-notes.js'
import { products } from '../repairs/products.js'
import { spacedBold } from '../repairs/spaced-bold.js'
import { tableCells } from '../repairs/table-cells.js'
import { tableEnd } from '../repairs/table-end.js'
import { tableWidth } from '../repairs/table-width.js'
import { tightHeadings } from '../repairs/tight-headings.js'
import { urlEnds } from '../repairs/url-ends.js'
import { windowsPaths } from '../repairs/windows-paths.js'
import type { Tags } from '../tags/options.js'
import { cjk } from './cjk.js'
import { code } from './code.js'
import { customTags } from './custom-tags.js'
import { emphasis } from './emphasis.js'
import { escapes } from './escapes.js'
import { html } from './html.js'
import { links } from './links.js'
import type { Syntax } from './syntax.js'

export type HtmlRepairs = (tags: Tags, allowedNames: SyntaxOptions['allowedNames']) => Syntax[]

export interface SyntaxOptions {
  /** Absent if HTML is text. */
  htmlRepairs: HtmlRepairs | undefined
  tags: Tags
  /** The elements that the sanitizer keeps, unless it keeps all. */
  allowedNames: readonly string[] | null | undefined
  repair: boolean
  hasBreaks: boolean
  /** Those of our optional plugins, such as maths. */
  extras: readonly Syntax[]
}

/** The syntaxes of a message. Where two constructs start alike, the later one is tried first. */
export function listSyntaxes(options: SyntaxOptions): Syntax[] {
  const { htmlRepairs, tags, repair, hasBreaks, extras } = options
  const commonMark = [emphasis, escapes, code, links, ...(htmlRepairs ? [html] : [])]
  return [
    ...commonMark.map((streaming) => ({ streaming })),
    cjk,
    tags.custom.size > 0 && customTags(tags),
    hasBreaks && { rules: [breakLines(() => true)] },
    ...extras,
    ...(repair ? listRepairs(options) : []),
  ].filter((syntax) => syntax !== false)
}

/**
 * Models write near-markdown. A repair applies only where the plain reading drops text, changes its
 * meaning or leaves raw markers, and where one reading is plainly meant.
 */
function listRepairs({
  htmlRepairs,
  tags,
  allowedNames,
  hasBreaks,
}: SyntaxOptions): (Syntax | false)[] {
  return [
    ...(htmlRepairs?.(tags, allowedNames) ?? []),
    tableCells,
    tableWidth,
    tableEnd,
    spacedBold,
    products,
    globs,
    underscoredNames,
    windowsPaths,
    labels,
    bullets,
    continuedLists,
    itemNumbers,
    !hasBreaks && letteredLines,
    tightHeadings,
    atLeast,
    alerts,
    citations,
    pendingNotes,
    urlEnds,
    fenceInfo,
    nestedFences,
    looseFences,
    tags.custom.size > 0 && closingTags(tags),
  ]
}
