import type { ElementType } from 'react'
import { findOwnTags } from '../../harden/element-rules.js'
import { createPipeline, type Pipeline, type PipelineOptions } from '../../markdown/pipeline.js'
import { splitOptions } from '../../policy/options.js'
import { createSession, type Session } from '../../stream/session.js'
import { createMemo } from '../../base/equal.js'
import { createFilter } from '../view/filter.js'
import { checkSetupProps, type AnyProps } from './props.js'
import { isRootAttribute } from './root.js'
import {
  defaultTranslations,
  describeIn,
  footnotesIn,
  type Translations,
} from '../controls/translations.js'
import { createViewer } from '../view/view.js'

/** Props that are read on each render, and on which no cache depends. */
const liveProps = new Set([
  'caret',
  'children',
  'className',
  'isStreaming',
  'linkSafety',
  'onBlocked',
  'onRecover',
  'ref',
])

/**
 * The caches of one mounted `StreamingMarkdown`. A changed prop drops only the caches that depend on
 * it: a new renderer, for one, causes no parsing.
 */
export function createEngine(idPrefix: string) {
  const setUp = createMemo<ReturnType<typeof build>>()
  const memo = {
    session: createMemo<{ pipeline: Pipeline; session: Session }>(),
    filter: createMemo<ReturnType<typeof createFilter>>(),
    viewer: createMemo<ReturnType<typeof createViewer>>(),
  }

  return (props: AnyProps) => {
    const { children, isStreaming } = props
    const setup = Object.fromEntries(
      Object.entries(props).filter(([name]) => !liveProps.has(name) && !isRootAttribute(name)),
    )
    const { pipeline, session, linkFragments, filter, view, words } = setUp(setup, () =>
      build(setup),
    )
    const frame = session(children ?? '', isStreaming ?? false)
    const mayLink = frame.parts.some((part) => part.hasFragmentLink)
    return {
      frame,
      words,
      onBlocked: pipeline.onBlocked,
      content: view(filter(mayLink ? linkFragments(frame.tree) : frame.tree), frame.live),
    }
  }

  function build(props: AnyProps) {
    checkSetupProps(props)
    const { allowedElements, allowElement, disallowedElements, unwrapDisallowed, urlTransform } =
      props
    const { components, controls = true, dir, plugins } = props
    const given = Object.entries(props.translations ?? {}).filter(
      ([, value]) => value !== undefined,
    )
    const words: Translations = { ...defaultTranslations, ...Object.fromEntries(given) }

    const options = pipelineOptions(props)
    const { pipeline, session } = memo.session({ ...options, words }, () => {
      const remarkRehypeOptions = { ...footnotesIn(words), ...options.remarkRehypeOptions }
      const made = createPipeline({
        ...options,
        remarkRehypeOptions,
        idPrefix,
        describe: describeIn(words),
      })
      return { pipeline: made, session: createSession(made) }
    })

    const filtering = {
      allowedElements,
      allowElement,
      disallowedElements,
      unwrapDisallowed,
      urlTransform,
    }
    const look = {
      controls,
      dir,
      words,
      tags: pipeline.tags,
      code: plugins?.code,
      math: plugins?.math,
    }
    const view = memo.viewer({ ...look, components }, () => {
      const entries = Object.entries(components ?? {}).filter(([, Own]) => Own)
      const named = entries.map(([name, Own]) => [
        pipeline.tags.attributes.has(name.toLowerCase()) ? name.toLowerCase() : name,
        Own,
      ])
      return createViewer({ ...look, components: new Map(named as [string, ElementType][]) })
    })
    return {
      pipeline,
      session,
      words,
      view,
      linkFragments: pipeline.linkFragments,
      filter: memo.filter(filtering, () => createFilter(filtering)),
    }
  }
}

function pipelineOptions(props: AnyProps): PipelineOptions {
  const { remarkPlugins, rehypePlugins, remarkRehypeOptions, allowedTags, literalTagContent } =
    props
  const { sanitizeSchema, rawHtml, skipHtml, limits, plugins } = props
  const stages = {
    remarkPlugins,
    rehypePlugins,
    remarkRehypeOptions,
    sanitizeSchema,
    rawHtml,
    skipHtml,
  }
  return {
    ...stages,
    allowedTags,
    literalTagContent,
    ownTags: findOwnTags(props.components).map((name) => name.toLowerCase()),
    limits,
    policy: splitOptions(props)[0],
    math: plugins?.math?.parser,
  }
}
