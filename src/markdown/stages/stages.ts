import type { Nodes, Parents, Root as HastRoot } from 'hast'
import type { Node, Root } from 'mdast'
import type { Options as ToHastOptions } from 'mdast-util-to-hast'
import type { Processor } from 'unified'
import { VFile } from 'vfile'
import { asRoot, hardenTree, type Hardening } from '../../harden/harden-tree.js'
import type { BlockedUrl } from '../../policy/options.js'
import { endOf, origin, shift, startOf, type AnyNode, type Point } from '../nodes.js'
import type { StagePlugins } from '../plugins.js'
import type { Tags } from '../tags/options.js'
import { warnOfDroppedElements } from './dropped-elements.js'
import { createFragmentLinker, isFragmentLink } from './link-fragments.js'
import type { HtmlStage } from './html-stage.js'
import { isClosed } from './is-closed.js'
import { markAlerts } from './mark-alerts.js'
import { readyForPlugins } from './plugin-input.js'
import { prepare, type Linkify } from './prepare.js'
import type { SourceOf } from './read-html.js'
import { createToHast, type Surroundings } from './to-hast.js'
import { settleUnparsed } from './unparsed-html.js'

declare const process: { env: { NODE_ENV?: string } }

export interface StageOptions {
  linkify: Linkify
  tags: Tags
  plugins: StagePlugins | undefined
  toHast: ToHastOptions
  /** Without it, HTML and its sanitizing are left to the caller's rehype plugins. */
  html: HtmlStage | undefined
  skipsHtml: boolean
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
  const { linkify, tags, plugins, html, skipsHtml, hardening } = options
  const schema = html?.schema
  const clobberPrefix = schema?.clobber?.includes('id') ? (schema.clobberPrefix ?? '') : ''
  const toHast = createToHast({
    // With no sanitizer of ours to prefix the ids of footnotes, they get react-markdown's prefix.
    options: schema ? options.toHast : { clobberPrefix: 'user-content-', ...options.toHast },
    html,
    clobberPrefix,
  })
  const hasHandlers = Boolean(options.toHast.handlers || options.toHast.unknownHandler)
  const needWholeBlocks = hasHandlers || Boolean(plugins?.readsBlocks)
  const hasPlugins = needWholeBlocks || Boolean(plugins)
  const emptyFile = new VFile()

  function run(blocks: readonly AnyNode[], part: Part): Output {
    const pass = start(blocks, part)
    let step = pass.next()
    while (!step.done)
      step = pass.next(step.value.plugins.runSync(step.value.tree, step.value.file))
    return step.value
  }

  function* start(blocks: readonly AnyNode[], part: Part): Pass {
    const { tree: mdast } = prepare(blocks, linkify, html?.pairTags)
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
    const clean = html
      ? html.run(hast, file, sourceIn(part, hasPlugins ? origin : part.start))
      : hast
    const rehype = plugins?.rehype
    const tree = rehype ? asRoot((yield { plugins: rehype, tree: clean, file }) as Nodes) : clean
    if (!html) settleUnparsed(tree, skipsHtml)

    if (hasPlugins) shift(tree, origin, part.start)
    checkDepth(tree, maxTreeDepth)
    markAlerts(tree, blocks)
    return { tree, isVisible, calls, ...harden(tree) }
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
    const { tree, hasOpenTag } = prepare(blocks, linkify, html?.pairTags)
    if (hasOpenTag) return false
    if (html) return html.closes(toHast(tree, surroundings).hast)
    const runPlugins = (probe: HastRoot) => asRoot(plugins!.rehype!.runSync(probe) as Nodes)
    return !plugins?.readsHtml || isClosed(toHast(tree, surroundings).hast, runPlugins)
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

/** `start` is where the part starts by the positions of its nodes. */
function sourceIn({ source }: Part, { offset = 0 }: Point): SourceOf {
  return (node) => (node.position ? source.slice(startOf(node) - offset, endOf(node) - offset) : '')
}

function checkDepth(parent: Parents, room: number): void {
  if (room === 0) throw new RangeError('its elements are nested too deeply')
  for (const child of parent.children) if (child?.type === 'element') checkDepth(child, room - 1)
}
