// A link's text may name one host while the link leads to another. Text is read here as a person
// reads it, and not as `URL` does: a lookalike of a host must not pass for the host that it resolves to.

/** What draws nothing, or next to nothing. */
const unseen = /[\p{Default_Ignorable_Code_Point}\u2009\u200A]/gu
/** These reorder the text around them, which may then spell anything. */
const reordering = /[\u202B\u202E\u2067]/
/** What looks like a full stop, between two Latin letters. */
const dotLike = /([a-z])[\u0660\u06F0\u0701\u0702\u3002\uA4F8\uA60E](?=[a-z]{2})/g

/** A letter or a digit, but not of the scripts that put no space before a host. */
const letter = String.raw`(?![\u2E80-\uD7FF])[\p{L}\p{N}\p{M}-]`
/** A scheme with its host, or a run of letters and dots. The groups are those two, and a path. */
const address = new RegExp(
  String.raw`(?:https?:[/\\]+((?:${letter}|[.@:%_\x60])+|[\p{L}.]+)|((?:${letter})+(?:\.(?:${letter})+)*))(/[^\s([]*)?`,
  'gu',
)

/** With no scheme, a name is a host only by its last part: one of these, or a country's two letters. */
const commonDomains = new Set(
  `app bank biz blog cloud club com dev edu example finance gov icu info int live mil net news online
  org pro shop site store tech top vip xyz`.split(/\s+/),
)
/** Two letters that more often end a file or a member, as in `Node.js` or `user.id`. */
const notCountries = new Set(
  `as at bz cc cs db do el ex fn fs go gz hs id in is jl js kt ls md mk ml ok on pl pm ps py rb rc rs
  sh so tf to ts ui vb xz`.split(/\s+/),
)
const products = /^(ado|asp|ml|vb)\.net$/

/** A longer text is not searched, and may name any host. */
const maxLength = 10_000

/** Whether a reader could take a link's text to say that it leads elsewhere than to `hostname`. */
export function namesOtherHost(text: string, hostname: string): boolean {
  if (text.length > maxLength || reordering.test(text)) return true
  const read = text.replace(unseen, '').normalize('NFKC').toLowerCase().replace(dotLike, '$1.')
  for (const [, afterScheme, name, path] of read.matchAll(address)) {
    const host = afterScheme?.replace(/(?::\d*|\.)\.?$/, '') ?? (isHost(name!, path) && name)
    if (host && withoutWww(host) !== withoutWww(hostname)) return true
  }
  return false
}

function isHost(name: string, path: string | undefined): boolean {
  if (!name.includes('.') || products.test(name)) return false
  const last = name.slice(name.lastIndexOf('.') + 1)
  if (name.startsWith('www.') || commonDomains.has(last)) return true
  // `Node.js/Deno` has no path, but `bank.zip/login` has.
  if (/^[a-z]{2}$/.test(last)) return !notCountries.has(last)
  const isLookalike = /[a-z]/.test(name) && /[\p{sc=Cyrillic}\p{sc=Greek}]/u.test(last)
  return isLookalike || (path !== undefined && /^[a-z]{3,}$/.test(last))
}

function withoutWww(host: string): string {
  return host.replace(/^www\./, '')
}
