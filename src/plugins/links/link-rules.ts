import type { Element, Parents, Properties, Root, Text } from 'hast'
import { textOf } from '../../base/text-of.js'
import { localPlugins } from '../../markdown/plugin-marks.js'
import { check, checkList, isBoolean, isFunction, isRecord, isString } from '../../base/check.js'
import { isHttp, parseUrl } from '../../policy/url.js'
import { eachElement } from '../../base/each-element.js'

/** A link's `href` and `text`, and its other attributes under their hast names. */
export interface Link extends Record<string, Properties[string]> {
  href: string
  text: string
}

/** `className` and `rel` add to what is there, `null` removes an attribute, and the rest is set. */
export interface LinkChanges extends Record<string, Properties[string]> {
  href?: string
  text?: string
}

type RuleFunction = (link: Link) => LinkChanges | false | null | undefined | void

export type LinkRule =
  | keyof typeof builtIn
  | { match: RegExp | ((link: Link) => unknown); action: LinkChanges | RuleFunction }
  | RuleFunction

export interface LinkRulesOptions {
  /** The first that matches a link wins. A function matches by giving changes. */
  rules?: readonly LinkRule[] | undefined
  /** Whether the built-in rules follow yours. Default: `true`. */
  useBuiltin?: boolean | undefined
}

const pageExtension = /^([sx]?html?|php\d?|aspx?|jsp|cfm|cgi)$/i

const builtIn = {
  download: { match: isFile, action: { className: 'download', download: true } },
  email: { match: /^mailto:/i, action: { className: 'email' } },
  'same-page': { match: /^#/, action: { className: 'same-page' } },
  external: { match: /^(https?:)?\/\//i, action: { className: 'external', rel: 'nofollow' } },
}

/** A rehype plugin that changes each link by the first rule that matches it. */
export function linkRules(options: LinkRulesOptions = {}): (tree: Root) => undefined {
  check('options', options, isRecord, 'an object')
  const { rules = [], useBuiltin = true } = options
  const names = Object.keys(builtIn) as (keyof typeof builtIn)[]
  checkList('rules', rules, isRule, `one of ${names.join(', ')}, a {match, action} or a function`)
  check('useBuiltin', useBuiltin, isBoolean, 'true or false')
  const all = useBuiltin ? [...rules, ...names] : rules

  return (tree) => {
    for (const [node] of eachElement(tree)) {
      const { href } = node.properties
      if (node.tagName !== 'a' || !isString(href)) continue
      const forced = takePrefix(node, all)
      const link = { ...node.properties, href, text: textOf(node) }
      let changes: ReturnType<RuleFunction> = forced && builtIn[forced].action
      for (const rule of all) changes ||= changesFor(rule, link)
      if (changes) apply(changes, node, link)
    }
  }
}

localPlugins.add(linkRules)

function changesFor(rule: LinkRule, link: Link): ReturnType<RuleFunction> {
  if (typeof rule === 'function') return rule(link)
  const { match, action } = isString(rule) ? builtIn[rule] : rule
  if (match instanceof RegExp ? link.href.search(match) < 0 : !match(link)) return undefined
  return (typeof action === 'function' ? action(link) : action) || {}
}

function apply({ text, ...attributes }: LinkChanges, node: Element, link: Link): void {
  if (text !== undefined && text !== link.text) node.children = [{ type: 'text', value: text }]
  for (const [given, value] of Object.entries(attributes)) {
    const name = given === 'class' ? 'className' : given
    if (value === null) delete node.properties[name]
    else if (name === 'className' || name === 'rel') {
      node.properties[name] = [
        ...new Set([node.properties[name], value].flat().join(' ').match(/\S+/g)),
      ]
    } else if (value !== undefined) node.properties[name] = value
  }
}

/** Removes a prefix such as `download:` from the link's text, if its rule is in use, and names it. */
function takePrefix(node: Element, rules: readonly LinkRule[]): keyof typeof builtIn | undefined {
  const text = firstText(node)
  const [prefix, name] = /^(external|download|email):\s*/.exec(text?.value ?? '') ?? []
  if (!text || !prefix || !rules.includes(name as keyof typeof builtIn)) return undefined
  text.value = text.value.slice(prefix.length)
  return name as keyof typeof builtIn
}

function firstText({ children: [first] }: Parents): Text | undefined {
  return first?.type === 'element' ? firstText(first) : first?.type === 'text' ? first : undefined
}

function isFile({ href }: Link): boolean {
  const url = parseUrl(href, 'https://page.invalid/')
  // An extension has a letter in it, which leaves out versions and numbers such as `1706.03762`.
  const extension =
    url && isHttp(url) ? /[^/]\.(\d?[a-z][a-z\d]{0,7})$/i.exec(url.pathname)?.[1] : undefined
  return extension !== undefined && !pageExtension.test(extension)
}

function isRule(rule: unknown): boolean {
  if (!isRecord(rule)) return isFunction(rule) || (isString(rule) && Object.hasOwn(builtIn, rule))
  return (
    (rule.match instanceof RegExp || isFunction(rule.match)) &&
    (isRecord(rule.action) || isFunction(rule.action))
  )
}
