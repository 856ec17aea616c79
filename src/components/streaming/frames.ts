import { createMemo } from '../../base/equal.js'
import { findOwnTags } from '../../harden/element-rules.js'
import type { HtmlSupport } from '../../markdown/html-support.js'
import type { Parser } from '../../markdown/parser.js'
import { createPipeline, type Pipeline, type PipelineOptions } from '../../markdown/pipeline.js'
import type { Syntax } from '../../markdown/syntax/syntax.js'
import { splitOptions } from '../../policy/options.js'
import { createSession, type Session } from '../../stream/session.js'
import { describeIn, footnotesIn, resolveTranslations } from '../controls/translations.js'
import { keysOf } from './prop-table.js'
import type { AnyProps } from './props.js'

/** The messages of a chat have equal props, and share what is made of those alone. */
const lastPipeline = /* @__PURE__ */ createMemo<Pipeline>()

/** Makes a function that gives the pipeline for the props of one message, the same while it can. */
export function createPipelines(
  html: HtmlSupport,
): (props: AnyProps, citations?: Syntax) => Pipeline {
  const pipelines = createMemo<Pipeline>()
  const parsers = createMemo<Parser>()

  return (props, citations) => {
    const keepsEmptyLinks = Boolean(!html.stage && props.components?.a)
    // A list of plugins is read anew once we can tell whether it names the HTML parser.
    const rawPlugin = props.rehypePlugins && html.parser?.value
    const key = { ...keysOf(props).pipeline, keepsEmptyLinks, rawPlugin, html }
    const setUp = () =>
      createPipeline({ ...optionsOf(props), keepsEmptyLinks, citations }, html, parsers)
    // A caller's plugins and handlers may keep state, and a schema is too deep to see it change in place.
    const { rehypePlugins, remarkPlugins, remarkRehypeOptions, sanitizeSchema } = props
    const isOwn = rehypePlugins || remarkPlugins || remarkRehypeOptions || sanitizeSchema
    return pipelines(key, () => (isOwn ? setUp() : lastPipeline(key, setUp)))
  }
}

/** Makes a function that gives the session of one message. It lasts as long as the parser and the limits. */
export function createSessions(id: string): (pipeline: Pipeline) => Session {
  const idPrefix = idPrefixOf(id)
  const sessions = createMemo<Session>()
  return (pipeline) =>
    sessions([pipeline.parser.parse, pipeline.limits], () => createSession(pipeline, idPrefix))
}

/** Makes the ids of one message's footnotes its own. `id` is from `useId`. */
export function idPrefixOf(id: string): string {
  return `${id.replace(/\W/g, '')}-`
}

function optionsOf(props: AnyProps): PipelineOptions {
  const translations = resolveTranslations(props.translations)
  const math = props.plugins?.math
  return {
    ...props,
    policy: splitOptions(props)[0],
    describe: describeIn(translations),
    remarkRehypeOptions: { ...footnotesIn(translations), ...props.remarkRehypeOptions },
    ownTags: findOwnTags(props.components).map((name) => name.toLowerCase()),
    syntaxes: math ? [math.syntax] : [],
  }
}
