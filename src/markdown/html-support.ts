import type { HtmlParser } from './html-parser.js'
import type { HtmlStage, HtmlStageOptions } from './stages/html-stage.js'
import type { HtmlSyntaxes } from './syntax/list.js'

/** What differs between the entries. Each hands its own down, so that none bundles another's. */
export interface HtmlSupport {
  syntaxes: HtmlSyntaxes
  /** Absent in `hardmark/react-markdown`, where only the caller's rehype plugins parse or sanitize HTML. */
  stage?: {
    create: (options: HtmlStageOptions) => HtmlStage
    /** The plugin by which a caller's list names the sanitizer. */
    plugin: unknown
  }
  /** `hardmark/core` has none. */
  parser?: HtmlParser
  /** Then this throws for an option that asks for it. */
  rejectRaw?: (option: string, value: unknown) => never
}
