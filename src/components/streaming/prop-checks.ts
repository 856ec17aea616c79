import {
  check,
  checkList,
  isBoolean,
  isFunction,
  isRecord,
  isString,
  reject,
} from '../../base/check.js'

/** Throws if a value that is given is wrong. */
export type Check = (name: string, value: unknown) => void

export const aBoolean: Check = (name, value) => check(name, value, isBoolean, 'true or false')
export const aFunction: Check = (name, value) => check(name, value, isFunction, 'a function')
export const aString: Check = (name, value) => check(name, value, isString, 'a string')
export const anObject: Check = (name, value) => check(name, value, isRecord, 'an object')
export const tagNames: Check = (name, value) => checkList(name, value, isString, 'a tag name')
export const markdown: Check = (name, value) =>
  check(name, value, isString, 'the markdown as one string')

/** react-markdown takes `null` for a prop that is not given. */
export function orNull(inner: Check): Check {
  return (name, value) => {
    if (value !== null) inner(name, value)
  }
}

export function oneOf(choices: readonly unknown[]): Check {
  const written = choices.map((choice) => JSON.stringify(choice))
  const remedy = `${written.slice(0, -1).join(', ')} or ${written.at(-1)}`
  return (name, value) => check(name, value, (given) => choices.includes(given), remedy)
}

export function checkLinkSafety(name: string, value: unknown): void {
  if (!isRecord(value)) reject(name, value, 'an object such as {enabled: true}')
  aBoolean(`${name}.enabled`, value.enabled)
  aFunction(`${name}.onLinkCheck`, value.onLinkCheck)
  aFunction(`${name}.renderModal`, value.renderModal)
}

export function checkSources(name: string, value: unknown): void {
  const isSource = (it: unknown) => isRecord(it) && isString(it.url) && isString(it.title ?? '')
  checkList(name, value, isSource, 'a source such as {url, title}')
}

export function checkTranslations(name: string, value: unknown): void {
  anObject(name, value)
  for (const [key, text] of Object.entries(value as object)) aString(`${name}.${key}`, text)
}

/** A member that each of our plugins has, and that a lookalike from another library has not. */
const pluginMembers: Record<string, string> = { code: 'name', math: 'typeset', mermaid: 'Diagram' }

export function checkPlugins(name: string, value: unknown): void {
  anObject(name, value)
  const remedy =
    '`code` from "hardmark/code", `math` from "hardmark/math" or `mermaid` from "hardmark/mermaid", under its own name'
  for (const [key, plugin] of Object.entries(value as object)) {
    const isOurs = (it: unknown) => isRecord(it) && it.name === key && pluginMembers[key]! in it
    check(`${name}.${key}`, plugin, isOurs, remedy)
  }
}

export function checkRenderers(name: string, value: unknown): void {
  check(name, value, isRecord, 'an object such as {chart: Chart}')
  // What `memo` and `lazy` give is an object.
  const isComponent = (it: unknown) =>
    isFunction(it) || (isRecord(it) && '$$typeof' in it && !('props' in it))
  for (const [language, Own] of Object.entries(value as object)) {
    check(`${name}.${language}`, Own, isComponent, 'a component')
  }
}
