import { breakLines } from '../micromark/breaks.js'
import { cjk } from '../micromark/cjk.js'
import { alerts } from '../micromark/repairs/alerts.js'
import { bulletEnds, rulesAfterBullets } from '../micromark/repairs/bullet-ends.js'
import { bullets } from '../micromark/repairs/bullets.js'
import { closingTags } from '../micromark/repairs/closing-tags.js'
import { continuedLists } from '../micromark/repairs/continued-lists.js'
import { looseFences } from '../micromark/repairs/loose-fences.js'
import { products } from '../micromark/repairs/products.js'
import { spacedBold } from '../micromark/repairs/spaced-bold.js'
import { tightHeadings } from '../micromark/repairs/tight-headings.js'
import { wideIndents } from '../micromark/repairs/wide-indents.js'
import { atLeast } from '../repairs/at-least.js'
import { blanks } from '../repairs/blanks.js'
import { citations } from '../repairs/citations.js'
import { emptyLinks } from '../repairs/empty-links.js'
import { fenceEnds } from '../repairs/fence-ends.js'
import { fenceInfo } from '../repairs/fence-info.js'
import { globs } from '../repairs/globs.js'
import { itemNumbers } from '../repairs/item-numbers.js'
import { labels } from '../repairs/labels.js'
import { letteredLines } from '../repairs/lettered-lines.js'
import { linkTargets } from '../repairs/link-targets.js'
import { underscoredNames } from '../repairs/names.js'
import { nestedFences } from '../repairs/nested-fences.js'
import { pendingNotes } from '../repairs/pending-notes.js'
import { tableCells } from '../repairs/table-cells.js'
import { tableEnd } from '../repairs/table-end.js'
import { tableWidth } from '../repairs/table-width.js'
import { urlEnds } from '../repairs/url-ends.js'
import { windowsPaths } from '../repairs/windows-paths.js'
import type { Tags } from '../tags/options.js'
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
    blanks,
    windowsPaths,
    linkTargets,
    emptyLinks,
    labels,
    bullets,
    bulletEnds,
    rulesAfterBullets,
    continuedLists,
    wideIndents,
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
    fenceEnds,
    looseFences,
    tags.custom.size > 0 && closingTags(tags),
  ]
}
