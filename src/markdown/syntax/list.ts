import { listRepairs } from '../repairs/list.js'
import type { Tags } from '../tags/options.js'
import { breaks } from './breaks.js'
import { cjk } from './cjk.js'
import { code } from './code.js'
import { customTags } from './custom-tags.js'
import { emphasis } from './emphasis.js'
import { escapes } from './escapes.js'
import { html } from './html.js'
import { links } from './links.js'
import type { Syntax } from './syntax.js'

export interface SyntaxOptions {
  readsHtml: boolean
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
  const { readsHtml, tags, repair, hasBreaks, extras } = options
  return [
    emphasis,
    escapes,
    code,
    links,
    readsHtml && html,
    cjk,
    tags.custom.size > 0 && customTags(tags),
    hasBreaks && breaks,
    ...extras,
    ...(repair ? listRepairs(options) : []),
  ].filter((syntax) => syntax !== false)
}
