import type { Element, Parents } from 'hast'
import type { Options as ToHastOptions } from 'mdast-util-to-hast'
import type { ComponentType, JSX } from 'react'
import type { PluggableList } from 'unified'

// The props of react-markdown 10. They are written out here so that our types do not depend on
// which version an application has, or on whether it has one.

export interface ExtraProps {
  node?: Element | undefined
}

export type Components = {
  [Name in keyof JSX.IntrinsicElements]?:
    ComponentType<JSX.IntrinsicElements[Name] & ExtraProps> | keyof JSX.IntrinsicElements
}

export type UrlTransform = (
  url: string,
  key: string,
  node: Readonly<Element>,
) => string | null | undefined

export type AllowElement = (
  element: Readonly<Element>,
  index: number,
  parent: Readonly<Parents> | undefined,
) => boolean | null | undefined

export type Options = {
  allowElement?: AllowElement | null | undefined
  allowedElements?: readonly string[] | null | undefined
  children?: string | null | undefined
  components?: Components | null | undefined
  disallowedElements?: readonly string[] | null | undefined
  rehypePlugins?: PluggableList | null | undefined
  remarkPlugins?: PluggableList | null | undefined
  remarkRehypeOptions?: Readonly<Omit<ToHastOptions, 'file'>> | null | undefined
  skipHtml?: boolean | null | undefined
  unwrapDisallowed?: boolean | null | undefined
  urlTransform?: UrlTransform | null | undefined
}
