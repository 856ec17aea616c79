import { alerts } from '../micromark/repairs/alerts.js'
import { bulletEnds, rulesAfterBullets } from '../micromark/repairs/bullet-ends.js'
import { bullets } from '../micromark/repairs/bullets.js'
import { continuedLists } from '../micromark/repairs/continued-lists.js'
import { looseFences } from '../micromark/repairs/loose-fences.js'
import { products } from '../micromark/repairs/products.js'
import { spacedBold } from '../micromark/repairs/spaced-bold.js'
import { tightHeadings } from '../micromark/repairs/tight-headings.js'
import { wideIndents } from '../micromark/repairs/wide-indents.js'
import { atLeast } from './at-least.js'
import { blanks } from './blanks.js'
import { citations } from './citations.js'
import { emptyLinks, indexedCalls } from './empty-links.js'
import { escapedBackticks } from './escaped-backticks.js'
import { fenceEnds } from './fence-ends.js'
import { fenceInfo } from './fence-info.js'
import { globs } from './globs.js'
import { itemNumbers } from './item-numbers.js'
import { labels } from './labels.js'
import { lateFences } from './late-fences.js'
import { letteredLines } from './lettered-lines.js'
import { linkTargets } from './link-targets.js'
import { underscoredNames } from './names.js'
import { nestedFences } from './nested-fences.js'
import { pendingNotes } from './pending-notes.js'
import { sshRemotes } from './ssh-remotes.js'
import { stopped } from './stopped.js'
import { tableCells } from './table-cells.js'
import { tableEnd } from './table-end.js'
import { tableWidth } from './table-width.js'
import { urlEnds } from './url-ends.js'
import { windowsPaths } from './windows-paths.js'
import type { SyntaxOptions } from '../syntax/list.js'
import type { Syntax } from '../syntax/syntax.js'

// Every repair is listed here, but for those of HTML, which each entry hands down. Those that need a
// micromark construct of their own are in `micromark/repairs`, as only that folder knows the tokenizer.

/**
 * Models write near-markdown. A repair applies only where the plain reading drops text, changes its
 * meaning or leaves raw markers, and where one reading is plainly meant.
 */
export function listRepairs({ hasBreaks, keepsEmptyLinks }: SyntaxOptions): (Syntax | false)[] {
  return [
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
    indexedCalls,
    !keepsEmptyLinks && emptyLinks,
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
    sshRemotes,
    escapedBackticks,
    fenceInfo,
    nestedFences,
    fenceEnds,
    looseFences,
    lateFences,
    stopped,
  ]
}
