import { breakLines } from '../micromark/breaks.js'
import { cjk } from '../micromark/cjk.js'
import { listRepairs } from '../repairs/list.js'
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
  keepsEmptyLinks: boolean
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
