export { harden } from './harden/harden.js'
export { colorChips } from './plugins/color-chips.js'
export { inspectUrls } from './plugins/links/inspect-urls.js'
export { linkRules } from './plugins/links/link-rules.js'
export { createUrlPolicy } from './policy/create-url-policy.js'
export { BlockPolicy } from './policy/options.js'

export type { ColorChipsOptions } from './plugins/color-chips.js'
export type { InspectUrlsOptions, UrlMatch } from './plugins/links/inspect-urls.js'
export type { Link, LinkChanges, LinkRule, LinkRulesOptions } from './plugins/links/link-rules.js'
export type { UrlKind, UrlPolicy, Verdict } from './policy/create-url-policy.js'
export type {
  BlockedUrl,
  BlockPolicyType,
  HardenOptions,
  UrlPolicyOptions,
} from './policy/options.js'
