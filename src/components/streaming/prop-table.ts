import {
  check,
  checkList,
  isBoolean,
  isFunction,
  isRecord,
  isString,
  reject,
} from '../../base/check.js'
import { warnOnce } from '../../base/warn.js'
import { findOwnTags } from '../../harden/element-rules.js'
import { isPolicyOption, type HardenOptions } from '../../policy/options.js'
import type { AnyProps } from './props.js'

/** The caches of an engine: text to a safe tree, that tree filtered, and its React elements. */
export type Cache = 'session' | 'filter' | 'view'

/** Throws if a value that is given is wrong. */
type Check = (name: string, value: unknown) => void

/**
 * How a prop is checked, and which caches depend on it: on all of it, or on the part that a function
 * picks. One with no check is checked where it is used, and one with no cache is read on each render.
 */
type Entry<Value> = { check?: Check } & { [Name in Cache]?: true | ((value: Value) => unknown) }

/** The policy has its own table, and the root's attributes go there as they are. */
type OwnProp = Exclude<
  keyof AnyProps,
  | Exclude<keyof HardenOptions, 'onBlocked'>
  | `aria-${string}`
  | 'id'
  | 'lang'
  | 'ref'
  | 'role'
  | 'style'
>

const aBoolean: Check = (name, value) => check(name, value, isBoolean, 'true or false')
/** For a name that a program could pass before it meant anything, and so may not throw. */
const aSwitch: Check = (name, value) => {
  if (!isBoolean(value)) warnOnce(`\`${name}\` is ignored, as it is not true or false.`)
}
const aFunction: Check = (name, value) => check(name, value, isFunction, 'a function')
const aString: Check = (name, value) => check(name, value, isString, 'a string')
const anObject: Check = (name, value) => check(name, value, isRecord, 'an object')
const tagNames: Check = (name, value) => checkList(name, value, isString, 'a tag name')
const markdown: Check = (name, value) => check(name, value, isString, 'the markdown as one string')

const table: { [Name in OwnProp]: Entry<AnyProps[Name]> } = {
  allowedElements: { check: orNull(tagNames), filter: true },
  allowedTags: { session: true, view: true },
  allowElement: { check: orNull(aFunction), filter: true },
  breaks: { check: aSwitch, session: true },
  caret: { check: oneOf([true, false, 'block', 'circle']) },
  children: { check: orNull(markdown) },
  className: { check: aString },
  components: {
    check: orNull(anObject),
    session: (own) => findOwnTags(own).join() || undefined,
    view: true,
  },
  controls: { check: orNull(aBoolean), view: true },
  dir: { check: oneOf(['auto', 'ltr', 'rtl']), view: true },
  disallowedElements: { check: orNull(tagNames), filter: true },
  isStreaming: { check: aBoolean },
  limits: { session: true },
  linkSafety: { check: checkLinkSafety },
  literalTagContent: { session: true, view: true },
  onBlocked: { check: aFunction },
  onRecover: { check: aFunction },
  plugins: { check: orNull(checkPlugins), session: (plugins) => plugins?.math, view: true },
  rawHtml: { check: orNull(aBoolean), session: true },
  rehypePlugins: { session: true },
  remarkPlugins: { session: true },
  remarkRehypeOptions: { check: orNull(anObject), session: true },
  repair: { check: aSwitch, session: true },
  sanitizeSchema: { check: orNull(anObject), session: true },
  skipHtml: { check: orNull(aBoolean), session: true },
  translations: { check: orNull(checkTranslations), session: true, view: true },
  unwrapDisallowed: { check: orNull(aBoolean), filter: true },
  urlTransform: { check: orNull(aFunction), filter: true },
}

const entries = new Map(Object.entries(table) as [string, Entry<unknown>][])
const ofPolicy: Entry<unknown> = { session: true }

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
  const keys: ReturnType<typeof keysOf> = { session: {}, filter: {}, view: {} }
  for (const [name, value] of Object.entries(props)) {
    const entry = isPolicyOption(name) ? ofPolicy : entries.get(name)
    if (!entry || value === undefined) continue
    for (const cache of ['session', 'filter', 'view'] as const) {
      const pick = entry[cache]
      const part = pick === true ? value : pick?.(value)
      if (part !== undefined) keys[cache][name] = part
    }
  }
  return keys
}

/** react-markdown takes `null` for a prop that is not given. */
function orNull(inner: Check): Check {
  return (name, value) => {
    if (value !== null) inner(name, value)
  }
}

function oneOf(choices: readonly unknown[]): Check {
  const written = choices.map((choice) => JSON.stringify(choice))
  const remedy = `${written.slice(0, -1).join(', ')} or ${written.at(-1)}`
  return (name, value) => check(name, value, (given) => choices.includes(given), remedy)
}

function checkLinkSafety(name: string, value: unknown): void {
  if (!isRecord(value)) reject(name, value, 'an object such as {enabled: true}')
  aBoolean(`${name}.enabled`, value.enabled)
  aFunction(`${name}.onLinkCheck`, value.onLinkCheck)
  aFunction(`${name}.renderModal`, value.renderModal)
}

function checkTranslations(name: string, value: unknown): void {
  anObject(name, value)
  for (const [key, text] of Object.entries(value as object)) aString(`${name}.${key}`, text)
}

function checkPlugins(name: string, value: unknown): void {
  anObject(name, value)
  const remedy = '`code` from "hardmark/code" or `math` from "hardmark/math", under its own name'
  for (const [key, plugin] of Object.entries(value as object)) {
    check(`${name}.${key}`, plugin, (it) => isRecord(it) && it.name === key, remedy)
  }
}
