import type { Element, Parents } from 'hast'
import type { ComponentType, ElementType, ReactElement, ReactNode } from 'react'
import { markOf } from '../../base/mark.js'
import type { Pipeline } from '../../markdown/pipeline.js'
import type { Syntax } from '../../markdown/syntax/syntax.js'
import type { Tags } from '../../markdown/tags/options.js'
import type { CodeRendererProps } from '../controls/blocks.js'
import type { Settings } from '../controls/settings.js'
import { blockedNames, refusalOf } from './blocked.js'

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

/** How an entry makes React elements. Each hands its own down, so that it does not bundle the other's. */
export interface Elements {
  /** Whether they are as in react-markdown, where a renderer gets every element of its name. */
  isStock: boolean
  /** Makes the element for one node, whose children have been made. */
  create: (node: Element, content: ReactNode[], place: Ancestry, look: Appearance) => ReactElement
}

export interface Appearance extends Settings {
  elements: Elements
  /** The caller's renderers, by name. That of an allowed tag is in lower case. */
  components: ReadonlyMap<string, ElementType>
  /** The renderers of fences, by language in lower case. */
  fences: ReadonlyMap<string, ComponentType<CodeRendererProps>>
  /** Whether the caller wants nothing added to any element. */
  isBare: boolean
  dir: string | undefined
  unlisted: Pipeline['unlisted']
  tags: Tags
  math: MathPlugin | undefined
  /** The elements that all the formulas of the message may make. */
  roomForMath: number
}

/** The caller's renderer for an element. `inPre` says whether it stands anywhere in a `pre`. */
export function rendererOf(
  node: Element,
  inPre: boolean,
  { components, elements }: Appearance,
): ElementType | undefined {
  if (components.size === 0 || markOf(node) === 'recovered') return undefined
  const refusal = refusalOf(node)
  const ofBlocked = refusal && components.get(blockedNames[refusal.kind])
  if (ofBlocked) return ofBlocked
  // A plugin may name an element as the message says.
  if (Object.values<string>(blockedNames).includes(node.tagName)) return undefined
  if (elements.isStock) return components.get(node.tagName)
  const isInlineCode = node.tagName === 'code' && !inPre
  const Own = (isInlineCode && components.get('inlineCode')) || components.get(node.tagName)
  return typeof Own !== 'string' && lacksUrl(node) ? undefined : Own
}

/** Raw HTML has such elements, as in `<a name="top">`. A renderer of links or images expects none. */
function lacksUrl({ tagName, properties }: Element): boolean {
  return (tagName === 'a' && !properties.href) || (tagName === 'img' && !properties.src)
}
