import type { Element } from 'hast'
import type { ElementType } from 'react'
import { createMemo } from '../../base/equal.js'
import { findOwnTags } from '../../harden/element-rules.js'
import { resolveLimits } from '../../limits/limits.js'
import { createPipeline, type Pipeline, type PipelineOptions } from '../../markdown/pipeline.js'
import type { HtmlSupport } from '../../markdown/html-support.js'
import type { Tags } from '../../markdown/tags/options.js'
import { splitOptions } from '../../policy/options.js'
import { createSession } from '../../stream/session.js'
import { resolveControls } from '../controls/options.js'
import { describeIn, footnotesIn, resolveTranslations } from '../controls/translations.js'
import type { Appearance, Elements } from '../view/appearance.js'
import { createFilter } from '../view/filter.js'
import { createViewer } from '../view/view.js'
import { warnOfIdleRenderers } from './mistakes.js'
import { keysOf } from './prop-table.js'
import type { AnyProps } from './props.js'

declare const process: { env: { NODE_ENV?: string } }

/** To make and lay out one element of a formula. The default limit has room for four long proofs. */
const stepsPerElement = 800

/** The messages of a chat have equal props, and share what is made of those alone. */
const lastPipeline = /* @__PURE__ */ createMemo<Pipeline>()

/**
 * The caches of one mounted message. A changed prop drops only the caches that depend on
 * it, as `prop-table.ts` says: a new renderer, for one, causes no parsing.
 */
export function createEngine(id: string, html: HtmlSupport, elements: Elements) {
  const idPrefix = `${id.replace(/\W/g, '')}-`
  const sessions = createMemo<ReturnType<typeof setUpSession>>()
  const filters = createMemo<ReturnType<typeof createFilter>>()
  const views = createMemo<ReturnType<typeof setUpView>>()

  return (props: AnyProps) => {
    const keys = keysOf(props)
    const pipeline = sessions(keys.session, () => setUpSession(props, keys.session))
    const { session, stages, unlisted, onBlocked } = pipeline
    const viewKey = { ...keys.view, unlisted }
    const { view, look } = views(viewKey, () => setUpView(props, pipeline, elements))
    const { math, fences } = look
    const isFormula = (node: Element) => math?.findSource(node, false, look) !== undefined
    const filterKey = { ...keys.filter, math, hasOwnMath: fences.has('math') }
    const filter = filters(filterKey, () => createFilter(props, isFormula))

    function render(text: string, isStreaming: boolean) {
      const frame = session(text, isStreaming)
      const tree = frame.hasFragmentLink ? stages.linkFragments(frame.tree) : frame.tree
      return { frame, content: view(filter(tree), frame.live) }
    }
    return { render, look, onBlocked }
  }

  function setUpSession(props: AnyProps, key: object) {
    // A caller's plugins and handlers may keep state, and a schema is too deep to see it change in place.
    const { rehypePlugins, remarkPlugins, remarkRehypeOptions, sanitizeSchema } = props
    const isOwn = rehypePlugins || remarkPlugins || remarkRehypeOptions || sanitizeSchema
    const setUp = () => createPipeline(pipelineOptions(props), html)
    const pipeline = isOwn ? setUp() : lastPipeline({ ...key, html }, setUp)
    return { ...pipeline, session: createSession(pipeline, idPrefix) }
  }
}

function pipelineOptions(props: AnyProps): PipelineOptions {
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

function setUpView(props: AnyProps, { tags, tagNames, unlisted }: Pipeline, elements: Elements) {
  const { code, math } = props.plugins ?? {}
  const look: Appearance = {
    elements,
    components: renderersOf(props, tags),
    fences: fencesOf(props),
    controls: resolveControls(props.controls),
    isBare: props.controls !== undefined && !props.controls,
    hasLineNumbers: props.lineNumbers ?? false,
    dir: props.dir,
    unlisted,
    translations: resolveTranslations(props.translations),
    tags,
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
