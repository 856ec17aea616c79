import type { Parents, Root as HastRoot } from 'hast'
import { sanitize, type Schema } from 'hast-util-sanitize'
import type { Root } from 'mdast'
import type { Options as ToHastOptions } from 'mdast-util-to-hast'
import { unified, type PluggableList, type Processor } from 'unified'
import { VFile } from 'vfile'
import { asRoot, hardenTree } from '../harden/harden-tree.js'
import type { Describe } from '../harden/indicator.js'
import { createUrlPolicy } from '../policy/create-url-policy.js'
import {
  chatDefaults,
  checkOptions,
  type BlockedUrl,
  type HardenOptions,
} from '../policy/options.js'
import { resolveLimits, type LimitOptions } from '../limits/limits.js'
import { origin, shift, startOf, type AnyNode, type Point } from './nodes.js'
import { addParser, type SyntaxPair } from './parser.js'
import { defaultRehypePlugins } from './stages/default-plugins.js'
import { createFragmentLinker, isFragmentLink } from './stages/link-fragments.js'
import { findNamedStages, type NamedStages } from './stages/named-stages.js'
import { prepare } from './stages/prepare.js'
import { isClosed, parseRaw } from './stages/raw.js'
import { defaultSanitizeSchema, resolveSchema, restrictCustomTags } from './stages/schema.js'
import { createToHast, type Surroundings } from './stages/to-hast.js'
import { watchPlugins } from './watch-plugins.js'
import { getGfm, type Gfm } from './syntax/gfm.js'
import { resolveTags, type AllowedTags } from './tags/options.js'
import { tagSyntax, tagTree } from './tags/constructs.js'

/** A syntax of our own plugins, with what streaming needs to know of it. */
export interface StreamingSyntax extends SyntaxPair {
  /** Matches the characters that may open it. */
  opener: RegExp
  /** Matches the text from an opener to the end of the text while the construct may yet be closed. */
  unfinished: RegExp
}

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
  rawHtml?: boolean | undefined
  skipHtml?: boolean | null | undefined
  limits?: LimitOptions['limits']
  math?: StreamingSyntax | undefined
  idPrefix?: string
}

export interface Part extends Surroundings {
  /** The text that the blocks were read from, and where it starts in the message. */
  source: string
  start: Point
}

export interface Output {
  tree: HastRoot
  /** Whether the blocks gave any output before the sanitizer, as a definition does not. */
  isVisible: boolean
  calls: string[]
  /** Whether a link in it may lead to an id in another part. */
  hasFragmentLink: boolean
  blocked: (BlockedUrl & { offset: number })[]
}

export type Pipeline = ReturnType<typeof createPipeline>

/** No limit lets a tree get this deep, unless it is lifted. React recurses too, and cannot recover. */
const maxTreeDepth = 1500

/** The stages, in their fixed order: GFM, remark plugins, raw HTML, sanitize, rehype plugins, harden. */
export function createPipeline(options: PipelineOptions = {}) {
  const named = findNamedStages(options.remarkPlugins ?? [], options.rehypePlugins ?? [])
  const tags = resolveTags(options.allowedTags, options.literalTagContent)
  const schema = resolveSchema(chooseSchema(named, options), tags)
  const hardenOptions = choosePolicy(named, options.policy ?? {})
  const policy = createUrlPolicy(hardenOptions)
  const limits = resolveLimits(options.limits)
  const readsHtml =
    options.rawHtml !== false && (Boolean(named.raw) || !(named.sanitize || named.harden))
  const toHastOptions = options.remarkRehypeOptions ?? {}
  const clobberPrefix = schema.clobber?.includes('id') ? (schema.clobberPrefix ?? '') : ''
  const toHast = createToHast({
    options: toHastOptions,
    html: options.skipHtml ? 'skip' : readsHtml ? 'parse' : 'text',
    idPrefix: options.idPrefix ?? '',
    clobberPrefix,
  })

  const processor: Processor = unified()
  const syntaxes = [
    tags.custom.size > 0 ? { syntax: tagSyntax(tags), tree: tagTree(tags) } : [],
    options.math ?? [],
  ]
  const { parse, isExtended } = addParser(processor, () => gfm, syntaxes.flat())
  let middle: (tree: Root, file: VFile) => HastRoot
  const found = { count: 0, readsBlocks: false, singleTilde: false }
  const watch = watchPlugins(found)
  processor
    .use(named.remarkPlugins.map(watch))
    .use(() => (tree, file) => middle(tree as Root, file))
    .use(named.rehypePlugins.map(watch))
    .freeze()
  const gfm: Gfm = getGfm(found.singleTilde)
  const hasPlugins =
    found.readsBlocks || Boolean(toHastOptions.handlers || toHastOptions.unknownHandler)

  /** Runs every stage after the parser on some blocks. They are left as they were. */
  function run(blocks: readonly AnyNode[], part: Part): Output {
    const { tree, needsRaw } = prepare(blocks, gfm, tags, readsHtml)
    const output: Output = {
      tree: undefined!,
      isVisible: false,
      calls: [],
      hasFragmentLink: false,
      blocked: [],
    }

    middle = (mdast, file) => {
      const { hast, calls } = toHast(mdast, part, file)
      Object.assign(output, { calls, isVisible: hast.children.length > 0 })
      const isParsed = readsHtml && !options.skipHtml && (needsRaw || hasPlugins || part.hasFooter)
      const clean = sanitize(
        isParsed ? parseRaw(hast, named.raw ?? {}, file) : hast,
        schema,
      ) as HastRoot
      if (tags.custom.size > 0) restrictCustomTags(clean, tags, schema)
      return clean
    }

    if (found.count > 0) {
      // Plugins get the part as a document of its own, so positions agree with the file.
      shift(tree, part.start, origin)
      output.tree = asRoot(processor.runSync(tree, new VFile(part.source)) as HastRoot)
      shift(output.tree, origin, part.start)
    } else {
      output.tree = middle(tree, emptyFile)
    }

    checkDepth(output.tree, maxTreeDepth)
    hardenTree(output.tree, {
      policy,
      options: hardenOptions,
      describe: options.describe,
      customTags: tags.custom,
      ownTags: options.ownTags,
      onPassed(node) {
        output.hasFragmentLink ||=
          isFragmentLink(node) && !String(node.properties.href).startsWith(`#${clobberPrefix}`)
      },
      report: (url, node) => output.blocked.push({ ...url, offset: startOf(node) }),
    })
    return output
  }

  /** Whether the blocks close every HTML element and custom tag that they open. */
  function closes(blocks: readonly AnyNode[], surroundings: Surroundings): boolean {
    const { tree, isOpen } = prepare(blocks, gfm, tags, readsHtml)
    if (isOpen) return false
    return !readsHtml || isClosed(toHast(tree, surroundings).hast, named.raw ?? {}, emptyFile)
  }

  const emptyFile = new VFile()
  return {
    parse,
    run,
    closes,
    /** One plain pass over a whole text: what every faster path is measured against. */
    once: (source: string) =>
      run(parse(source).children, { source, start: origin, hasFooter: true }),
    linkFragments: createFragmentLinker(clobberPrefix),
    tags,
    readsHtml,
    /** Whether a plugin may read more than one element, and so must be given whole blocks. */
    hasPlugins,
    hasUnknownSyntax: isExtended() || found.singleTilde,
    math: options.math,
    limits,
    onBlocked: named.harden?.onBlocked,
  }
}

function chooseSchema(
  { sanitize: named }: NamedStages,
  { sanitizeSchema }: PipelineOptions,
): Schema {
  const isOurs = !named || named === defaultRehypePlugins.sanitize[1]
  return isOurs ? (sanitizeSchema ?? defaultSanitizeSchema) : named
}

function choosePolicy({ harden: named }: NamedStages, props: HardenOptions): HardenOptions {
  checkOptions(props)
  if (named && named !== chatDefaults) return { ...props, ...named }
  const allowedProtocols = [...chatDefaults.allowedProtocols, ...(props.allowedProtocols ?? [])]
  return { ...chatDefaults, ...props, allowedProtocols }
}

function checkDepth(parent: Parents, room: number): void {
  if (room === 0) throw new RangeError('its elements are nested too deeply')
  for (const child of parent.children) if (child?.type === 'element') checkDepth(child, room - 1)
}
