import type { Recovery } from '../../limits/limits.js'
import { warnOnce } from '../../base/warn.js'
import { warnOfDropped } from '../../markdown/stages/dropped-elements.js'

/** Streamdown's props that do nothing here, and what to use in their place. */
const streamdownProps = /* @__PURE__ */ new Map([
  ['isAnimating', '`isStreaming`'],
  ['mode', '`isStreaming`'],
  ['parseIncompleteMarkdown', '`isStreaming`'],
  ['shikiTheme', '`plugins={{code: createCodePlugin({themes})}}` from "hardmark/code"'],
])

/** Streamdown's props for which we have nothing, or that need more than a sentence. */
const otherProps = [
  'BlockComponent',
  'codeBlockMaxHeight',
  'codeBlockRawLanguages',
  'disableAutolinkProtocols',
  'fallbackComponent',
  'icons',
  'mermaid',
  'normalizeHtmlIndentation',
  'onAnimationEnd',
  'onAnimationStart',
  'parseMarkdownIntoBlocksFn',
  'portal',
  'prefix',
  'remend',
  'tableMaxHeight',
]

export function warnOfMistakes(props: object): void {
  for (const name of [...otherProps, ...streamdownProps.keys()]) {
    if (Reflect.get(props, name) === undefined) continue
    const ours = streamdownProps.get(name)
    const remedy = ours ? `Use ${ours}.` : 'See the migration guide.'
    warnOnce(`\`${name}\` is Streamdown's prop, and does nothing here. ${remedy}`)
  }
}

/** Keys of `components` that are not the names of elements. */
const otherKeys = ['inlineCode', 'blockedLink', 'blockedImage']

export function warnOfIdleRenderers(keys: Iterable<string>, elements: readonly string[]): void {
  for (const key of keys)
    if (!elements.includes(key) && !otherKeys.includes(key)) warnOfDropped(key)
}

/** Stands in for `onRecover`. A limit is the message's doing, but an error is the application's. */
export function warnOfError({ reason, message }: Recovery): void {
  if (reason === 'error') warnOnce(message)
}
