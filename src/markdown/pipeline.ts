import type { Schema } from 'hast-util-sanitize'
import type { Options as ToHastOptions } from 'mdast-util-to-hast'
import type { PluggableList } from 'unified'
import { createMemo } from '../base/equal.js'
import { simpleNames } from '../base/html-names.js'
import type { Describe } from '../harden/indicator.js'
import { resolveLimits, type LimitOptions, type Limits } from '../limits/limits.js'
import type { UrlPolicy } from '../policy/create-url-policy.js'
import { chatDefaults, checkOptions, type HardenOptions } from '../policy/options.js'
import { createPolicyWithPaths } from '../policy/root-paths.js'
import { parseUrl } from '../policy/url.js'
import type { HtmlSupport } from './html-support.js'
import { createParser, linkify, type Parser } from './parser.js'
import { ownSchemas } from './plugin-marks.js'
import { setUpPlugins } from './plugins.js'
import type { HtmlStage } from './stages/html-stage.js'
import { findNamedStages, type NamedStages } from './stages/named-stages.js'
import { prepare } from './stages/prepare.js'
import { defaultSanitizeSchema, hasOnlyCheckboxes } from './stages/schema.js'
import { createStages, type Stages } from './stages/stages.js'
import { listSyntaxes } from './syntax/list.js'
import type { Syntax } from './syntax/syntax.js'
import { resolveTags, type AllowedTags, type Tags } from './tags/options.js'

declare const process: { env: { NODE_ENV?: string } }

export interface PipelineOptions {
  policy?: HardenOptions
  describe?: Describe
  remarkPlugins?: PluggableList | null | undefined
  rehypePlugins?: PluggableList | null | undefined
  remarkRehypeOptions?: ToHastOptions | null | undefined
  allowedTags?: AllowedTags | undefined
  literalTagContent?: readonly string[] | undefined
  ownTags?: readonly string[]
  sanitizeSchema?: Schema | undefined
  repair?: boolean | undefined
  breaks?: boolean | undefined
  rawHtml?: boolean | undefined
  skipHtml?: boolean | null | undefined
  limits?: LimitOptions['limits']
  /** Whether `[text]()` stays a link, for a renderer that gives it a meaning. */
  keepsEmptyLinks?: boolean
  /** Those of our optional plugins. */
  syntaxes?: readonly Syntax[]
  citations?: Syntax | undefined
}

export interface Pipeline {
  parser: Parser
  stages: Stages
  limits: Limits
  tags: Tags
  /** The elements that can come out of the stages, unless any can. It is only for a warning in development. */
  tagNames?: Schema['tagNames']
  /** The listener of a `harden` that the caller's plugins name. */
  onBlocked: HardenOptions['onBlocked']
  /** Present if links pass only because the caller has no list for them. `home` is its `defaultOrigin`. */
  unlisted: { home: string | undefined } | undefined
}

/**
 * Makes a parser and the stages from a caller's options. It has no part in what they then do. `parsers`
 * gives the last parser again if the syntax is the same.
 */
export function createPipeline(
  options: PipelineOptions,
  html: HtmlSupport,
  parsers = createMemo<Parser>(),
): Pipeline {
  if (options.rawHtml) html.rejectRaw?.('rawHtml', options.rawHtml)
  const named = findNamedStages(options.remarkPlugins ?? [], options.rehypePlugins ?? [], html)
  const policyOptions = choosePolicy(named, options.policy ?? {})
  const limits = resolveLimits(options.limits)
  const tags = resolveTags(options.allowedTags, options.literalTagContent)
  const hasRaw = options.rawHtml !== false && !leavesRawOut(named, html)
  const skipsHtml = Boolean(options.skipHtml)
  const listedNames = [...simpleNames].filter((name) => tags.attributes.has(name))
  const htmlParser = hasRaw && !skipsHtml ? html.parser : undefined

  const { forParser, forStages } = setUpPlugins(
    named.remarkPlugins,
    named.rehypePlugins,
    (text) => prepare(parser.parseAlone(text).children, linkify, htmlStage?.pairTags).tree,
  )
  const toHast = { ...options.remarkRehypeOptions, ...named.toHast }
  const htmlStage: HtmlStage | undefined = html.stage?.create({
    tags,
    simpleNames: hasRaw && !skipsHtml ? simpleNames : new Set(listedNames),
    parser: htmlParser,
    parserOptions: named.raw ?? {},
    schema: chooseSchema(named, options),
    skipsHtml,
    hasPlugins: Boolean(forStages || toHast.handlers || toHast.unknownHandler),
  })
  const schema = htmlStage?.schema
  const { allowedTags, literalTagContent, keepsEmptyLinks = false } = options
  const syntax = {
    htmlSyntaxes: html.syntaxes,
    readsHtml: htmlStage ? hasRaw || listedNames.length > 0 : named.rehypePlugins.length > 0,
    prefetchParser: htmlParser?.prefetch,
    allowedNames: (schema ?? defaultSanitizeSchema).tagNames,
    hasOnlyCheckboxes: schema !== undefined && hasOnlyCheckboxes(schema),
    skipsHtml,
    repair: options.repair !== false,
    hasBreaks: options.breaks === true,
    keepsEmptyLinks,
    extras: options.syntaxes ?? [],
    citations: options.citations,
  }
  const parser: Parser = parsers(
    { ...syntax, allowedTags, literalTagContent, plugins: forParser.key },
    () => createParser(listSyntaxes({ ...syntax, tags }), forParser),
  )
  const policy = createPolicyWithPaths(policyOptions)
  const stages = createStages({
    linkify,
    tags,
    plugins: forStages,
    toHast,
    html: htmlStage,
    skipsHtml,
    hardening: {
      policy: keepsEmptyLinks ? passingEmptyLinks(policy) : policy,
      options: policyOptions,
      describe: options.describe,
      ownTags: options.ownTags,
    },
  })
  const hasLinkList = policyOptions.allowedLinkPrefixes !== chatDefaults.allowedLinkPrefixes
  const home = parseUrl(policyOptions.defaultOrigin ?? '')?.origin
  const pipeline: Pipeline = {
    parser,
    stages,
    limits,
    tags,
    onBlocked: named.harden?.onBlocked,
    unlisted: hasLinkList ? undefined : { home },
  }
  // A rehype plugin runs after the sanitizer, and may make any element.
  if (process.env.NODE_ENV !== 'production' && named.rehypePlugins.length === 0)
    pipeline.tagNames = schema?.tagNames
  return pipeline
}

/** A list that names our other stages is a whole pipeline, and has left raw HTML out on purpose. */
function leavesRawOut(named: NamedStages, { parser }: HtmlSupport): boolean {
  const isLeftOut = !named.raw && Boolean(named.sanitize || named.harden)
  // One of its plugins may be rehype-raw, which we know only once we have loaded that ourselves.
  if (isLeftOut && named.rehypePlugins.length > 0) parser?.need()
  return isLeftOut
}

function passingEmptyLinks(policy: UrlPolicy): UrlPolicy {
  return (url, kind) => (url === '' && kind === 'link' ? { allowed: true, url } : policy(url, kind))
}

function chooseSchema(
  { sanitize: named }: NamedStages,
  { sanitizeSchema }: PipelineOptions,
): Schema {
  const isOurs = !named || ownSchemas.has(named)
  return isOurs ? (sanitizeSchema ?? defaultSanitizeSchema) : named
}

function choosePolicy({ harden: named }: NamedStages, props: HardenOptions): HardenOptions {
  checkOptions(props)
  if (named) checkOptions(named)
  if (named && named !== chatDefaults) return { ...props, ...named }
  const allowedProtocols = [...chatDefaults.allowedProtocols, ...(props.allowedProtocols ?? [])]
  return { ...chatDefaults, ...props, allowedProtocols }
}
