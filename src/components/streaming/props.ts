import type { Schema } from 'hast-util-sanitize'
import type { AriaAttributes, AriaRole, ComponentType, CSSProperties, ReactNode, Ref } from 'react'
import type { Components, ExtraProps, Options } from '../view/markdown-options.js'
import type { LimitOptions } from '../../limits/limits.js'
import type { AllowedTags } from '../../markdown/tags/options.js'
import {
  check,
  checkList,
  isBoolean,
  isFunction,
  isRecord,
  isString,
  reject,
} from '../../base/check.js'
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

/** Checks the props that are read on each render. */
export function checkLiveProps(props: AnyProps): void {
  check('children', props.children ?? undefined, isString, 'the markdown as one string')
  check('isStreaming', props.isStreaming, isBoolean, 'true or false')
  check('components', props.components ?? undefined, isRecord, 'an object')
  check('className', props.className, isString, 'a string')
  check('caret', props.caret, isCaret, 'true, false, "block" or "circle"')
  check('onBlocked', props.onBlocked, isFunction, 'a function')
  check('onRecover', props.onRecover, isFunction, 'a function')
  if (props.linkSafety === undefined) return
  check('linkSafety', props.linkSafety, isRecord, 'an object such as {enabled: true}')
  check('linkSafety.enabled', props.linkSafety.enabled, isBoolean, 'true or false')
  check('linkSafety.onLinkCheck', props.linkSafety.onLinkCheck, isFunction, 'a function')
  check('linkSafety.renderModal', props.linkSafety.renderModal, isFunction, 'a function')
}

/** Checks the props that set the component up, beyond those that the stages check. */
export function checkSetupProps(props: AnyProps): void {
  for (const name of ['rawHtml', 'controls', 'skipHtml', 'unwrapDisallowed'] as const) {
    check(name, props[name] ?? undefined, isBoolean, 'true or false')
  }
  for (const name of [
    'plugins',
    'remarkRehypeOptions',
    'sanitizeSchema',
    'translations',
  ] as const) {
    check(name, props[name] ?? undefined, isRecord, 'an object')
  }
  for (const name of ['allowElement', 'urlTransform'] as const) {
    check(name, props[name] ?? undefined, isFunction, 'a function')
  }
  for (const name of ['allowedElements', 'disallowedElements'] as const) {
    checkList(name, props[name] ?? undefined, isString, 'a tag name')
  }
  if (props.allowedElements && props.disallowedElements) {
    reject(
      'disallowedElements',
      props.disallowedElements,
      'either it or `allowedElements`, not both',
    )
  }
  check(
    'dir',
    props.dir,
    (dir) => dir === 'auto' || dir === 'ltr' || dir === 'rtl',
    '"auto", "ltr" or "rtl"',
  )
  for (const [name, value] of Object.entries(props.translations ?? {})) {
    check(`translations.${name}`, value, isString, 'a string')
  }
  for (const [name, value] of Object.entries(props.plugins ?? {})) {
    const isOurs = () => isRecord(value) && value.name === name
    check(
      `plugins.${name}`,
      value,
      isOurs,
      '`code` from "hardmark/code" or `math` from "hardmark/math", under its own name',
    )
  }
}

function isCaret(value: unknown): boolean {
  return isBoolean(value) || value === 'block' || value === 'circle'
}
