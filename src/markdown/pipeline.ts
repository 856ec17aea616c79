import type { Schema } from 'hast-util-sanitize'
import type { Options as ToHastOptions } from 'mdast-util-to-hast'
import type { PluggableList } from 'unified'
import { createMemo } from '../base/equal.js'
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
import { findNamedStages, type NamedStages } from './stages/named-stages.js'
import { prepare } from './stages/prepare.js'
import { defaultSanitizeSchema, resolveSchema } from './stages/schema.js'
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
  // A list that names our other stages is a whole pipeline, and has left raw HTML out on purpose.
  const isRawLeftOut = !named.raw && Boolean(named.sanitize || named.harden)
  const rawParser = options.rawHtml === false || isRawLeftOut ? undefined : html.parser
  const tags = resolveTags(options.allowedTags, options.literalTagContent, !rawParser)
  const mayParseHtml = html.isLeftToPlugins ? named.rehypePlugins.length > 0 : Boolean(rawParser)

  const { forParser, forStages } = setUpPlugins(
    named.remarkPlugins,
    named.rehypePlugins,
    (text) => prepare(parser.parseAlone(text).children, linkify, tags, Boolean(rawParser)).tree,
  )
  const schema = html.isLeftToPlugins
    ? undefined
    : resolveSchema(chooseSchema(named, options), tags)
  const { allowedTags, literalTagContent, keepsEmptyLinks = false } = options
  const syntax = {
    htmlRepairs: mayParseHtml ? html.repairs : undefined,
    allowedNames: (schema ?? defaultSanitizeSchema).tagNames,
    repair: options.repair !== false,
    hasBreaks: options.breaks === true,
    keepsEmptyLinks,
    extras: options.syntaxes ?? [],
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
    toHast: { ...options.remarkRehypeOptions, ...named.toHast },
    raw: rawParser && { parser: rawParser, options: named.raw ?? {} },
    attributesOf: html.attributesOf,
    skipsHtml: Boolean(options.skipHtml),
    schema,
    settleUnparsed: html.settleUnparsed,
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
