import type { LimitOptions } from '../../../limits/limits.js'
import { splitOptions, type HardenOptions } from '../../../policy/options.js'
import type { BlockedComponents } from '../../view/blocked.js'
import type { Components, Options } from '../../view/markdown-options.js'
import type { AnyProps } from '../props.js'

export interface MarkdownProps extends Omit<Options, 'components'>, HardenOptions, LimitOptions {
  /** Wraps the message in a `div` with this class, as react-markdown 9 does. */
  className?: string | null | undefined
  components?: (Components & BlockedComponents) | null | undefined
  /** More text may come. Only then is the end of the text mended. */
  isStreaming?: boolean | undefined
  /** `false` reads CommonMark and GFM to the letter, and mends none of the slips that models make. */
  repair?: boolean | undefined
}

const settings = [
  'allowElement',
  'allowedElements',
  'components',
  'disallowedElements',
  'limits',
  'rehypePlugins',
  'remarkPlugins',
  'remarkRehypeOptions',
  'repair',
  'skipHtml',
  'unwrapDisallowed',
  'urlTransform',
] as const

/** The props that configure the engine. Those that only `StreamingMarkdown` has are ignored. */
export function settingsOf(props: MarkdownProps): AnyProps {
  const own = Object.fromEntries(settings.map((name) => [name, props[name]]))
  return { ...splitOptions(props)[0], ...own, controls: false }
}
