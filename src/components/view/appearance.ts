import type { Element, Parents } from 'hast'
import type { ComponentType, ElementType, ReactNode } from 'react'
import type { Pipeline } from '../../markdown/pipeline.js'
import type { Syntax } from '../../markdown/syntax/syntax.js'
import type { Tags } from '../../markdown/tags/options.js'
import type { CodeRendererProps } from '../controls/blocks.js'
import type { Settings } from '../controls/settings.js'
import type { CitedSource } from './cite.js'
import { findRenderer } from './find-renderer.js'

export interface Typeset {
  /** Absent if the formula shows as its source. */
  content: ReactNode
  /** What it takes of the message's room, in elements. */
  cost: number
  /** Its source without the text that it does not draw. */
  seen?: string | undefined
}

/** Made by `createMathPlugin`. Its members are not public. */
export interface MathPlugin {
  readonly name: 'math'
  readonly syntax: Syntax
  /** Gives the source of an element that is a formula. */
  readonly findSource: (node: Element, isLive: boolean, look: Appearance) => string | undefined
  /** `room` is the number of elements that the message has left for formulas. */
  readonly typeset: (source: string, room: number) => Typeset
  readonly Formula: ComponentType<Pick<Typeset, 'content' | 'seen'> & { children: string }>
}

/** Made by `createMermaidPlugin`. Its members are not public. */
export interface MermaidPlugin {
  readonly name: 'mermaid'
  readonly Diagram: ComponentType<CodeRendererProps>
}

export interface Ancestry {
  parent: Parents
  key: string
  inSvg: boolean
  /** Whether it stands anywhere in a `pre`, where a formula would hide its source. */
  inPre: boolean
  isIncomplete: boolean
}

export interface Appearance extends Settings {
  /** The caller's renderers, by name. That of an allowed tag is in lower case. */
  components: ReadonlyMap<string, ElementType>
  /** The renderers of fences, by language in lower case. */
  fences: ReadonlyMap<string, ComponentType<CodeRendererProps>>
  /** Whether the caller wants nothing added to any element. */
  isBare: boolean
  dir: string | undefined
  unlisted: Pipeline['unlisted']
  tags: Tags
  sources: readonly CitedSource[] | null | undefined
  math: MathPlugin | undefined
  /** The elements that all the formulas of the message may make. */
  roomForMath: number
}

/** The caller's renderer for an element. `inPre` says whether it stands anywhere in a `pre`. */
export function rendererOf(
  node: Element,
  inPre: boolean,
  { components }: Appearance,
): ElementType | undefined {
  const isInlineCode = node.tagName === 'code' && !inPre
  const Own = (isInlineCode && components.get('inlineCode')) || findRenderer(node, components)
  return typeof Own !== 'string' && lacksUrl(node) ? undefined : Own
}

/** Raw HTML has such elements, as in `<a name="top">`. A renderer of links or images expects none. */
function lacksUrl({ tagName, properties }: Element): boolean {
  return (tagName === 'a' && !properties.href) || (tagName === 'img' && !properties.src)
}
