import type { Element } from 'hast'
import type { ElementType } from 'react'
import { createMemo } from '../../base/equal.js'
import { resolveLimits } from '../../limits/limits.js'
import type { Pipeline } from '../../markdown/pipeline.js'
import type { HtmlSupport } from '../../markdown/html-support.js'
import type { Stages } from '../../markdown/stages/stages.js'
import { citationMarks } from '../../markdown/syntax/citations.js'
import type { Syntax } from '../../markdown/syntax/syntax.js'
import type { Tags } from '../../markdown/tags/options.js'
import { resolveControls } from '../controls/options.js'
import { resolveTranslations } from '../controls/translations.js'
import type { Appearance } from '../view/appearance.js'
import { createCite } from '../view/cite.js'
import { createFilter } from '../view/filter.js'
import { sparingSchemes } from '../view/transform-url.js'
import { createViewer } from '../view/view.js'
import { createPipelines, createSessions } from './frames.js'
import { warnOfIdleRenderers } from './mistakes.js'
import { keysOf } from './prop-table.js'
import type { AnyProps } from './props.js'

declare const process: { env: { NODE_ENV?: string } }

/** To make and lay out one element of a formula. The default limit has room for four long proofs. */
const stepsPerElement = 800

/**
 * The caches of one mounted message. A changed prop drops only the caches that depend on
 * it, as `prop-table.ts` says: a new renderer, for one, causes no parsing.
 */
export function createEngine(id: string, html: HtmlSupport) {
  const pipelineFor = createPipelines(html)
  const sessionFor = createSessions(id)
  const freshStages = createMemo<Stages>()
  const marks = createMemo<Syntax>()
  const cites = createMemo<ReturnType<typeof createCite>>()
  const filters = createMemo<ReturnType<typeof createFilter>>()
  const views = createMemo<ReturnType<typeof setUpView>>()

  /** `arrivals` counts the parts that the message has missed, and that have loaded since. */
  return (props: AnyProps, arrivals: number) => {
    const keys = keysOf(props)
    const { sources, blockedProtocols, stripParams } = props
    const citations = sources
      ? marks(sources.length, () => citationMarks(sources.length))
      : undefined
    const citeKey = { urls: sources?.map(({ url }) => url), blockedProtocols, stripParams }
    const cite = sources && cites(citeKey, () => createCite([...sources], props))
    const pipeline = pipelineFor(props, citations)
    const session = sessionFor(pipeline)
    const { unlisted, onBlocked } = pipeline
    // With another object for the stages, the session converts its blocks again.
    const stages = freshStages([pipeline.stages.run, arrivals], () => ({ ...pipeline.stages }))
    const viewKey = { ...keys.view, unlisted, arrivals }
    const { view, look } = views(viewKey, () => setUpView(props, pipeline))
    const { math, fences } = look
    const isFormula = (node: Element) => math?.findSource(node, false, look) !== undefined
    const filterKey = { ...keys.filter, math, hasOwnMath: fences.has('math') }
    const urlTransform = props.urlTransform && sparingSchemes(props.urlTransform)
    const filter = filters(filterKey, () => createFilter({ ...props, urlTransform }, isFormula))

    function render(text: string, isStreaming: boolean) {
      const frame = session(text, isStreaming, stages)
      const tree = frame.hasFragmentLink ? stages.linkFragments(frame.tree) : frame.tree
      return { frame, content: view(filter(cite ? cite(tree) : tree), frame.live) }
    }
    return { render, look, onBlocked }
  }
}

function setUpView(props: AnyProps, { tags, tagNames, unlisted }: Pipeline) {
  const { code, math } = props.plugins ?? {}
  const look: Appearance = {
    components: renderersOf(props, tags),
    fences: fencesOf(props),
    controls: resolveControls(props.controls),
    isBare: props.controls !== undefined && !props.controls,
    hasLineNumbers: props.lineNumbers ?? false,
    dir: props.dir,
    unlisted,
    translations: resolveTranslations(props.translations),
    tags,
    sources: props.sources,
    code,
    math,
    roomForMath: resolveLimits(props.limits).maxMessageWork / stepsPerElement,
  }
  if (process.env.NODE_ENV !== 'production' && tagNames)
    warnOfIdleRenderers(look.components.keys(), tagNames)
  return { look, view: createViewer(look) }
}

function renderersOf({ components }: AnyProps, tags: Tags): Appearance['components'] {
  const renderers = new Map<string, ElementType>()
  for (const [name, Own] of Object.entries(components ?? {})) {
    // An allowed tag is in lower case in the tree, however the caller spells it.
    const lower = name.toLowerCase()
    if (Own) renderers.set(tags.attributes.has(lower) ? lower : name, Own as ElementType)
  }
  return renderers
}

function fencesOf({ codeRenderers, plugins }: AnyProps): Appearance['fences'] {
  const all = [
    ['mermaid', plugins?.mermaid?.Diagram] as const,
    ...Object.entries(codeRenderers ?? {}),
  ]
  return new Map(all.flatMap(([language, Own]) => (Own ? [[language.toLowerCase(), Own]] : [])))
}
