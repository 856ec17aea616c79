import type { Schema } from 'hast-util-sanitize'
import type { AriaAttributes, AriaRole, ComponentType, CSSProperties, ReactNode, Ref } from 'react'
import type { Components, ExtraProps, Options } from '../view/markdown-options.js'
import type { LimitOptions } from '../../limits/limits.js'
import type { AllowedTags } from '../../markdown/tags/options.js'
import type { HardenOptions } from '../../policy/options.js'
import type { CodePlugin } from '../controls/code.js'
import type { LinkSafety } from '../controls/link-safety.js'
import type { Translations } from '../controls/translations.js'
import type { MathPlugin } from '../view/create-element.js'

/** What the renderer of a custom tag gets. */
export type TagProps<Attribute extends string = never> = {
  [Name in Attribute]?: string
} & ExtraProps & {
    children?: ReactNode
  }

type TagComponents<Tags extends AllowedTags> = {
  [Name in keyof Tags as Name extends keyof Components ? never : Name]?: ComponentType<
    TagProps<Tags[Name][number]>
  >
}

export interface StreamingMarkdownProps<Tags extends AllowedTags = {}>
  extends Omit<Options, 'components'>, HardenOptions, LimitOptions, AriaAttributes {
  components?: (Components & TagComponents<NoInfer<Tags>>) | null | undefined
  /** More text may come. Only then is the end of the text mended. */
  isStreaming?: boolean | undefined
  /** Custom tags and their only attributes, as in `{mention: ['user_id']}`. */
  allowedTags?: Tags | undefined
  /** Allowed tags whose content is one text node, exactly as written. */
  literalTagContent?: readonly string[] | undefined
  /** Replaces `defaultSanitizeSchema`. */
  sanitizeSchema?: Schema | undefined
  /** `false` shows HTML as text. */
  rawHtml?: boolean | undefined
  /** `false` reads CommonMark and GFM to the letter, and mends none of the slips that models make. */
  repair?: boolean | undefined
  /** A single line end is a line break. */
  breaks?: boolean | undefined
  plugins?: { code?: CodePlugin | undefined; math?: MathPlugin | undefined } | undefined
  /** Asks the reader before a link is followed. */
  linkSafety?: LinkSafety | undefined
  /** `false` leaves code and tables bare, with no label and no buttons. */
  controls?: boolean | undefined
  /** Shows a caret while streaming. It is drawn by the stylesheet. */
  caret?: boolean | 'block' | 'circle' | undefined
  /** `'auto'` gives each block the direction of most of its prose. */
  dir?: 'auto' | 'ltr' | 'rtl' | undefined
  translations?: Partial<Translations> | undefined
  // These go to the root, as do `data-*` and `aria-*`.
  className?: string | undefined
  id?: string | undefined
  lang?: string | undefined
  ref?: Ref<HTMLDivElement> | undefined
  role?: AriaRole | undefined
  style?: CSSProperties | undefined
}

export type AnyProps = StreamingMarkdownProps<AllowedTags>
