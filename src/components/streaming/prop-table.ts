import { reject } from '../../base/check.js'
import { findOwnTags } from '../../harden/element-rules.js'
import { isPolicyOption, type HardenOptions } from '../../policy/options.js'
import { checkControls } from '../controls/options.js'
import {
  aBoolean,
  aFunction,
  anObject,
  aString,
  checkLinkSafety,
  checkPlugins,
  checkRenderers,
  checkSources,
  checkTranslations,
  markdown,
  oneOf,
  orNull,
  tagNames,
  type Check,
} from './prop-checks.js'
import type { AnyProps } from './props.js'

/** The caches of an engine: text to a safe tree, that tree filtered, and its React elements. */
export type Cache = 'pipeline' | 'filter' | 'view'

/**
 * How a prop is checked, and which caches depend on it: on all of it, or on the part that a function
 * picks. One with no check is checked where it is used, and one with no cache is read on each render.
 */
type Entry<Value> = { check?: Check } & { [Name in Cache]?: true | ((value: Value) => unknown) }

/** The policy has its own table, and the root's attributes go there as they are. */
type OwnProp = Exclude<
  keyof AnyProps,
  Exclude<keyof HardenOptions, 'onBlocked'> | `aria-${string}` | 'id' | 'lang' | 'ref' | 'role'
>

const table: { [Name in OwnProp]: Entry<AnyProps[Name]> } = {
  allowedElements: { check: orNull(tagNames), filter: true },
  allowedTags: { pipeline: true, view: true },
  allowElement: { check: orNull(aFunction), filter: true },
  animated: { check: aBoolean },
  breaks: { check: aBoolean, pipeline: true },
  caret: { check: oneOf([true, false, 'block', 'circle']) },
  children: { check: orNull(markdown) },
  className: { check: aString },
  codeRenderers: { check: checkRenderers, view: true },
  components: {
    check: orNull(anObject),
    pipeline: (own) => findOwnTags(own).join() || undefined,
    view: true,
  },
  controls: { check: orNull(checkControls), view: true },
  dir: { check: oneOf(['auto', 'ltr', 'rtl']), view: true },
  disallowedElements: { check: orNull(tagNames), filter: true },
  isStreaming: { check: aBoolean },
  lazy: { check: oneOf([true, false, 'parse']) },
  limits: { pipeline: true, view: (limits) => limits?.maxMessageWork },
  lineNumbers: { check: aBoolean, view: true },
  linkSafety: { check: checkLinkSafety },
  literalTagContent: { pipeline: true, view: true },
  onBlocked: { check: aFunction },
  onRecover: { check: aFunction },
  plugins: { check: orNull(checkPlugins), pipeline: (plugins) => plugins?.math, view: true },
  rawHtml: { check: orNull(aBoolean), pipeline: true },
  rehypePlugins: { pipeline: true },
  remarkPlugins: { pipeline: true },
  remarkRehypeOptions: { check: orNull(anObject), pipeline: true },
  repair: { check: aBoolean, pipeline: true },
  sanitizeSchema: { check: orNull(anObject), pipeline: true },
  skipHtml: { check: orNull(aBoolean), pipeline: true },
  sources: { check: orNull(checkSources), pipeline: (list) => list?.length, view: true },
  style: { check: orNull(anObject) },
  translations: { check: orNull(checkTranslations), pipeline: true, view: true },
  unwrapDisallowed: { check: orNull(aBoolean), filter: true },
  urlTransform: { check: orNull(aFunction), filter: true },
}

const entries = new Map(Object.entries(table) as [string, Entry<unknown>][])
const ofPolicy: Entry<unknown> = { pipeline: true }

export function checkProps(props: AnyProps): void {
  for (const [name, value] of Object.entries(props)) {
    if (value !== undefined) entries.get(name)?.check?.(name, value)
  }
  if (props.allowedElements && props.disallowedElements) {
    reject(
      'disallowedElements',
      props.disallowedElements,
      'either it or `allowedElements`, not both',
    )
  }
}

/** For each cache, all that it depends on. */
export function keysOf(props: AnyProps): Record<Cache, Record<string, unknown>> {
  const keys: ReturnType<typeof keysOf> = { pipeline: {}, filter: {}, view: {} }
  for (const [name, value] of Object.entries(props)) {
    const entry = isPolicyOption(name) ? ofPolicy : entries.get(name)
    if (!entry || value === undefined) continue
    for (const cache of ['pipeline', 'filter', 'view'] as const) {
      const pick = entry[cache]
      const part = pick === true ? value : pick?.(value)
      if (part !== undefined) keys[cache][name] = part
    }
  }
  return keys
}
