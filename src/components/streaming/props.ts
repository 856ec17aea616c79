import type { Schema } from 'hast-util-sanitize'
import type {
  AriaAttributes,
  AriaRole,
  ComponentType,
  CSSProperties,
  JSX,
  ReactNode,
  Ref,
} from 'react'
import type { Components, ExtraProps, Options } from '../view/markdown-options.js'
import type { LimitOptions } from '../../limits/limits.js'
import type { AllowedTags } from '../../markdown/tags/options.js'
import type { HardenOptions } from '../../policy/options.js'
import type { CodeRendererProps } from '../controls/blocks.js'
import type { CodePlugin } from '../controls/settings.js'
import type { LinkSafety } from '../controls/link-safety.js'
import type { ControlOptions } from '../controls/options.js'
import type { Translations } from '../controls/translations.js'
import type { BlockedComponents } from '../view/blocked.js'
import type { CitationProps } from '../view/citation.js'
import type { CitedSource } from '../view/cite.js'
import type { MathPlugin, MermaidPlugin } from '../view/appearance.js'

/** What the renderer of a custom tag gets. */
export type TagProps<Attribute extends string = never> = {
  [Name in Attribute]?: string
} & ExtraProps & {
    children?: ReactNode
  }

type KnownComponents = Components &
  BlockedComponents & {
    /** Renders inline code, where `code` would render that of blocks too. */
    inlineCode?: Components['code']
  }

// oxlint-disable-next-line typescript/no-explicit-any -- the attributes of an unknown tag are unknown too
type AnyRenderer = ComponentType<any> | keyof JSX.IntrinsicElements | undefined

/** Where the compiler does not know the tags, as in a wrapper's props, any name may have a renderer. */
type TagComponents<Tags extends AllowedTags> = string extends keyof Tags
  ? object | Record<string, AnyRenderer>
  : {
      [Name in keyof Tags as Name extends keyof Components ? never : Name]?: ComponentType<
        TagProps<Tags[Name][number]>
      >
    }

/** A custom tag may have that name too. */
type CitationComponent<Tags, Source extends CitedSource> = 'citation' extends keyof Tags
  ? unknown
  : { citation?: ComponentType<CitationProps<Source>> | undefined }

export interface StreamingMarkdownProps<
  Tags extends AllowedTags = AllowedTags,
  Source extends CitedSource = CitedSource,
>
  extends Omit<Options, 'components'>, HardenOptions, LimitOptions, AriaAttributes {
  components?:
    | (KnownComponents &
        TagComponents<NoInfer<Tags>> &
        CitationComponent<NoInfer<Tags>, NoInfer<Source>>)
    | null
    | undefined
  /** Turns each fence of a language into a component, as in `{chart: Chart}`. */
  codeRenderers?: Readonly<Record<string, ComponentType<CodeRendererProps> | undefined>> | undefined
  /** More text may come. Only then is the end of the text mended. */
  isStreaming?: boolean | undefined
  /** What marks such as `[1]` link to. The first is number 1. */
  sources?: readonly Source[] | null | undefined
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
  /** From `hardmark/code`, `hardmark/math` and `hardmark/mermaid`. */
  plugins?:
    | {
        code?: CodePlugin | undefined
        math?: MathPlugin | undefined
        mermaid?: MermaidPlugin | undefined
      }
    | undefined
  /** Asks the reader before a link is followed. */
  linkSafety?: LinkSafety | undefined
  /** `false` leaves blocks bare. An object chooses their buttons, as in `{code: {download: true}}`. */
  controls?: boolean | ControlOptions | undefined
  /**
   * For a long history: a finished message is not laid out, highlighted or drawn until it is near the
   * viewport. With `'parse'`, it is not even parsed until then, or until the page is idle.
   */
  lazy?: boolean | 'parse' | undefined
  /** New text fades in, where the browser has the CSS Custom Highlight API. */
  animated?: boolean | undefined
  /** Code has line numbers. They are drawn by the stylesheet. */
  lineNumbers?: boolean | undefined
  /** Shows a caret while streaming. It is drawn by the stylesheet. */
  caret?: boolean | 'block' | 'circle' | undefined
  /** `'auto'` gives each block the direction of most of its prose. */
  dir?: 'auto' | 'ltr' | 'rtl' | undefined
  /** The text of buttons, titles and marks. */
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
