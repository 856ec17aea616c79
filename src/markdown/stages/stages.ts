import type { Nodes, Parents, Root as HastRoot } from 'hast'
import { sanitize, type Schema } from 'hast-util-sanitize'
import type { Options as RawOptions } from 'hast-util-raw'
import type { Node, Root } from 'mdast'
import type { Options as ToHastOptions } from 'mdast-util-to-hast'
import type { Processor } from 'unified'
import { VFile } from 'vfile'
import { asRoot, hardenTree, type Hardening } from '../../harden/harden-tree.js'
import type { BlockedUrl } from '../../policy/options.js'
import type { HtmlSupport } from '../html-support.js'
import { origin, shift, type AnyNode, type Point } from '../nodes.js'
import type { StagePlugins } from '../plugins.js'
import type { Tags } from '../tags/options.js'
import { createCarrier } from './carry.js'
import { warnOfDroppedElements } from './dropped-elements.js'
import { createFragmentLinker, isFragmentLink } from './link-fragments.js'
import { restoreKept, type HtmlParser } from './html-parser.js'
import { isClosed } from './is-closed.js'
import { markAlerts } from './mark-alerts.js'
import { isOrdinary, joinTexts } from './ordinary.js'
import { readyForPlugins } from './plugin-input.js'
import { prepare, type Linkify } from './prepare.js'
import { restrictCustomTags } from './schema.js'
import { createToHast, type Surroundings } from './to-hast.js'

declare const process: { env: { NODE_ENV?: string } }

export interface StageOptions {
  linkify: Linkify
  tags: Tags
  plugins: StagePlugins | undefined
  toHast: ToHastOptions
  /** The HTML parser and its options. Without them, HTML is text. */
  raw: { parser: HtmlParser; options: RawOptions } | undefined
  attributesOf: HtmlParser['attributesOf']
  skipsHtml: boolean
  /** Without one, HTML and its sanitizing are left to the caller's rehype plugins. */
  schema: Schema | undefined
  settleUnparsed: HtmlSupport['settleUnparsed']
  hardening: Pick<Hardening, 'policy' | 'options' | 'describe' | 'ownTags'>
}

export interface Part extends Surroundings {
  /** The text that the blocks were read from, and where it starts in the message. */
  source: string
  start: Point
  /** The file of that text, if a plugin's parser has had it. */
  file?: VFile
}

export interface Output {
  tree: HastRoot
  /** Whether the blocks gave any output before the sanitizer, as a definition does not. */
  isVisible: boolean
  /** The footnotes that they call, in order. */
  calls: string[]
  /** Whether a link in them may lead to an id in another part. */
  hasFragmentLink: boolean
  blocked: BlockedUrl[]
}

/** A run of the stages. It stops where a caller's plugins are due, and goes on with the tree that they give. */
export type Pass = Generator<{ plugins: Processor; tree: Node; file: VFile }, Output, Node>

/** Blocks of markdown to a safe tree. */
export interface Stages {
  /** Runs every stage on some blocks, which are left as they were. */
  run: (blocks: readonly AnyNode[], part: Part) => Output
  /** The same, for plugins that may be async. */
  start: (blocks: readonly AnyNode[], part: Part) => Pass
  /** Whether the blocks close every HTML element and custom tag that they open. */
  closes: (blocks: readonly AnyNode[], surroundings: Surroundings) => boolean
  /** The one step that needs the whole message's tree. */
  linkFragments: (tree: HastRoot) => HastRoot
  /** Whether a plugin may read more than one element, and so must be given whole blocks. */
  needWholeBlocks: boolean
  hasPlugins: boolean
}

/** No limit lets a tree get this deep, unless it is lifted. React recurses too, and cannot recover. */
const maxTreeDepth = 1500

/** The stages, in their fixed order: remark plugins, raw HTML, sanitize, rehype plugins, harden. */
export function createStages(options: StageOptions): Stages {
  const { linkify, tags, plugins, raw, skipsHtml, schema, hardening } = options
  const clobberPrefix = schema?.clobber?.includes('id') ? (schema.clobberPrefix ?? '') : ''
  const toHast = createToHast({
    // With no sanitizer of ours to prefix the ids of footnotes, they get react-markdown's prefix.
    options: schema ? options.toHast : { clobberPrefix: 'user-content-', ...options.toHast },
    html: schema && skipsHtml ? 'skip' : raw || !schema ? 'parse' : 'text',
    hasMetastring: Boolean(schema),
    attributesOf: options.attributesOf,
    clobberPrefix,
  })
  const hasHandlers = Boolean(options.toHast.handlers || options.toHast.unknownHandler)
  const needWholeBlocks = hasHandlers || Boolean(plugins?.readsBlocks)
  const hasPlugins = needWholeBlocks || Boolean(plugins)
  const parsesHtml = Boolean(raw) && !skipsHtml
  const emptyFile = new VFile()
  const carrier = schema && createCarrier(tags, schema)

  function run(blocks: readonly AnyNode[], part: Part): Output {
    const pass = start(blocks, part)
    let step = pass.next()
    while (!step.done)
      step = pass.next(step.value.plugins.runSync(step.value.tree, step.value.file))
    return step.value
  }

  function* start(blocks: readonly AnyNode[], part: Part): Pass {
    const { tree: mdast } = prepare(blocks, linkify, tags, Boolean(raw))
    if (needWholeBlocks) readyForPlugins(mdast)
    // Plugins get the part as a document of its own, so positions agree with the file.
    const file = part.file ?? (hasPlugins ? new VFile(part.source) : emptyFile)
    if (hasPlugins) shift(mdast, part.start, origin)

    const changed = plugins
      ? ((yield { plugins: plugins.remark, tree: mdast, file }) as Root)
      : mdast
    if (process.env.NODE_ENV !== 'production' && plugins && schema)
      warnOfDroppedElements(changed, schema)
    const { hast, calls } = toHast(changed, part, file)
    const isVisible = hast.children.length > 0
    const hasNotes = part.hasFooter && Boolean(part.ledger)
    // A handler may make any HTML.
    const needsRaw = parsesHtml && (hasHandlers || hasNotes || !isOrdinary(changed))
    const clean = schema ? parseAndSanitize(hast, needsRaw, file) : hast
    const rehype = plugins?.rehype
    const tree = rehype ? asRoot((yield { plugins: rehype, tree: clean, file }) as Nodes) : clean
    options.settleUnparsed?.(tree, skipsHtml)

    if (hasPlugins) shift(tree, origin, part.start)
    checkDepth(tree, maxTreeDepth)
    markAlerts(tree, blocks)
    return { tree, isVisible, calls, ...harden(tree) }
  }

  function parseAndSanitize(hast: HastRoot, needsRaw: boolean, file: VFile): HastRoot {
    const carried = needsRaw || needWholeBlocks ? carrier!.takeOff(hast) : []
    const parsed = needsRaw ? raw!.parser.parse(hast, raw!.options, file) : hast
    // A rehype plugin is promised a tree as the HTML parser leaves it.
    if (!needsRaw && parsesHtml && plugins?.readsHtml) joinTexts(parsed)
    if (tags.custom.size > 0) restoreKept(parsed)
    const clean = sanitize(parsed, schema) as HastRoot
    if (tags.custom.size > 0) restrictCustomTags(clean, tags, schema!)
    carrier!.putBack(clean, carried)
    return clean
  }

  function harden(tree: HastRoot): Pick<Output, 'blocked' | 'hasFragmentLink'> {
    const blocked: Output['blocked'] = []
    let hasFragmentLink = false
    hardenTree(tree, {
      ...hardening,
      customTags: tags.custom,
      report: (url) => blocked.push(url),
      onPassed(node) {
        // A footnote's link has the prefix already.
        hasFragmentLink ||=
          isFragmentLink(node) && !String(node.properties.href).startsWith(`#${clobberPrefix}`)
      },
    })
    return { blocked, hasFragmentLink }
  }

  function closes(blocks: readonly AnyNode[], surroundings: Surroundings): boolean {
    const { tree, hasOpenTag } = prepare(blocks, linkify, tags, Boolean(raw))
    if (hasOpenTag) return false
    const isLeftToPlugins = !schema && plugins?.readsHtml
    if (!raw && !isLeftToPlugins) return true
    return isClosed(toHast(tree, surroundings).hast, (probe) =>
      raw
        ? raw.parser.parse(probe, raw.options, emptyFile)
        : asRoot(plugins!.rehype!.runSync(probe) as Nodes),
    )
  }

  return {
    run,
    start,
    closes,
    linkFragments: createFragmentLinker(clobberPrefix),
    needWholeBlocks,
    hasPlugins,
  }
}

function checkDepth(parent: Parents, room: number): void {
  if (room === 0) throw new RangeError('its elements are nested too deeply')
  for (const child of parent.children) if (child?.type === 'element') checkDepth(child, room - 1)
}
