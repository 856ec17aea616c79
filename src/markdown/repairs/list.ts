import type { Syntax } from '../syntax/syntax.js'
import type { Tags } from '../tags/options.js'
import { alerts } from './alerts.js'
import { atLeast } from './at-least.js'
import { citations } from './citations.js'
import { closingTags } from './closing-tags.js'
import { labels } from './labels.js'
import { looseFences } from './loose-fences.js'
import { nestedFences } from './nested-fences.js'
import { pendingNotes } from './pending-notes.js'
import { products } from './products.js'
import { spacedBold } from './spaced-bold.js'
import { tableCells } from './table-cells.js'
import { tableWidth } from './table-width.js'
import { unclosedTags } from './unclosed-tags.js'
import { urlParenthesis } from './url-parenthesis.js'
import { windowsPaths } from './windows-paths.js'

export interface RepairOptions {
  readsHtml: boolean
  tags: Tags
  allowedNames: readonly string[] | null | undefined
}

/**
 * Models write near-markdown. A repair applies only where the plain reading drops text, changes its
 * meaning or leaves raw markers, and where one reading is plainly meant.
 */
export function listRepairs({ readsHtml, tags, allowedNames }: RepairOptions): Syntax[] {
  return [
    readsHtml && unclosedTags(tags, allowedNames),
    tableWidth,
    tableCells,
    spacedBold,
    products,
    windowsPaths,
    labels,
    atLeast,
    alerts,
    citations,
    pendingNotes,
    urlParenthesis,
    nestedFences,
    looseFences,
    tags.custom.size > 0 && closingTags(tags),
  ].filter((syntax) => syntax !== false)
}
