import { check, checkList, isBoolean, isFunction, isRecord, isString } from '../base/check.js'
import { isOrigin } from './home.js'

/** What to show in place of a refused link or image. */
export const BlockPolicy = {
  indicator: 'indicator',
  textOnly: 'text-only',
  remove: 'remove',
} as const

export type BlockPolicyType = (typeof BlockPolicy)[keyof typeof BlockPolicy]

export type BlockReason = 'invalid' | 'protocol' | 'unlisted'

export interface BlockedUrl {
  url: string
  kind: 'link' | 'image'
  reason: BlockReason
}

/** A prefix, `'*'`, a subdomain pattern such as `https://*.example.com/`, or a `RegExp`. */
export type UrlPattern = string | RegExp

export interface UrlPolicyOptions {
  /** Base for relative URLs and relative prefixes. It may have an application's own scheme. */
  defaultOrigin?: string | undefined
  /** What a reader may click through to. */
  allowedLinkPrefixes?: readonly UrlPattern[] | undefined
  /** What may load with no click. */
  allowedImagePrefixes?: readonly UrlPattern[] | undefined
  /** Let `data:image/*` pass as an image. */
  allowDataImages?: boolean | undefined
  /** `false` refuses `blob:` URLs. */
  allowBlob?: boolean | undefined
  /** More link schemes, with or without the colon, or `'*'`. */
  allowedProtocols?: readonly string[] | undefined
  /** Schemes to refuse, whatever else allows them. */
  blockedProtocols?: readonly string[] | undefined
  /** Query names to drop. `*` stands for any characters, as in `utm_*`. */
  stripParams?: readonly string[] | undefined
}

export interface HardenOptions extends UrlPolicyOptions {
  linkBlockPolicy?: BlockPolicyType | undefined
  imageBlockPolicy?: BlockPolicyType | undefined
  /** Class of the indicator for a refused link. */
  blockedLinkClass?: string | undefined
  /** Class of the indicator for a refused image. */
  blockedImageClass?: string | undefined
  /** Hears of each refused URL. */
  onBlocked?: ((blocked: BlockedUrl) => void) | undefined
}

/** Where the defaults of `StreamingMarkdown` differ from those of the HOC and the plugin. */
export const chatDefaults = {
  allowedLinkPrefixes: ['*'],
  allowedProtocols: ['tel'],
  allowDataImages: true,
} satisfies HardenOptions

type Rule = [test: (value: unknown) => boolean, remedy: string, checker?: typeof checkList]

const patterns: Rule = [
  (value) => isString(value) || value instanceof RegExp,
  'a URL prefix, "*" or a RegExp',
  checkList,
]
const schemes: Rule = [
  (value) => isString(value) && /^(\*|[a-z][a-z\d+.-]*:?)$/i.test(value),
  'a scheme or "*"',
  checkList,
]
const blockPolicy: Rule = [
  (value) => Object.values<unknown>(BlockPolicy).includes(value),
  '"indicator", "text-only" or "remove"',
]
const className: Rule = [isString, 'a string']

/** Every option that shapes the output, which leaves out `onBlocked`. */
const rules = {
  defaultOrigin: [
    (value) => (isString(value) ? !value || isOrigin(value) : value === null),
    'an absolute URL with a host, such as `location.origin`',
  ],
  allowedLinkPrefixes: patterns,
  allowedImagePrefixes: patterns,
  allowDataImages: [isBoolean, 'true or false'],
  allowBlob: [isBoolean, 'true or false'],
  allowedProtocols: schemes,
  blockedProtocols: schemes,
  stripParams: [isString, 'a string', checkList],
  linkBlockPolicy: blockPolicy,
  imageBlockPolicy: blockPolicy,
  blockedLinkClass: className,
  blockedImageClass: className,
} satisfies Record<string, Rule>

/** Whether a prop is an option that shapes the output. */
export function isPolicyOption(name: string): boolean {
  return Object.hasOwn(rules, name)
}

/** Parts a component's props into the policy's options, where they are set, and the rest. */
export function splitOptions<Props extends HardenOptions>(
  props: Props,
): [HardenOptions, Omit<Props, keyof typeof rules>] {
  const options: Record<string, unknown> = {}
  const rest: Record<string, unknown> = {}
  for (const [name, value] of Object.entries(props)) {
    if (value !== undefined) (isPolicyOption(name) ? options : rest)[name] = value
  }
  return [options, rest as Props]
}

export function checkOptions(options: HardenOptions): void {
  check('options', options, isRecord, 'an object')
  for (const [name, [test, remedy, checker = check]] of Object.entries<Rule>(rules)) {
    checker(name, options[name as keyof typeof rules], test, remedy)
  }
  check('onBlocked', options.onBlocked, isFunction, 'a function')
}

/** The rule of harden-react-markdown, in the words that its users' tests look for. */
export function requireOrigin(options: HardenOptions): void {
  const entries = [...(options.allowedLinkPrefixes ?? []), ...(options.allowedImagePrefixes ?? [])]
  if (!options.defaultOrigin && entries.some((entry) => entry !== '*')) {
    throw new Error(
      'defaultOrigin is required when allowedLinkPrefixes or allowedImagePrefixes are provided',
    )
  }
}
