import type { LimitOptions } from '../../../limits/limits.js'
import { splitOptions, type HardenOptions } from '../../../policy/options.js'
import type { BlockedComponents } from '../../view/blocked.js'
import type { Components, Options } from '../../view/markdown-options.js'
import { warnOfError } from '../mistakes.js'
import { checkProps } from '../prop-table.js'
import type { AnyProps } from '../props.js'

declare const process: { env: { NODE_ENV?: string } }

export interface MarkdownProps extends Omit<Options, 'components'>, HardenOptions, LimitOptions {
  /** Wraps the message in a `div` with this class, as react-markdown 9 does. */
  className?: string | null | undefined
  components?: (Components & BlockedComponents) | null | undefined
  /** More text may come. Only then is the end of the text mended. */
  isStreaming?: boolean | undefined
  /** `false` reads CommonMark and GFM to the letter, and mends none of the slips that models make. */
  repair?: boolean | undefined
}

/** The props that react-markdown has removed, with what has replaced them. */
const removed = {
  allowDangerousHtml: 'rehypePlugins',
  allowedTypes: 'allowedElements',
  allowNode: 'allowElement',
  astPlugins: 'remarkPlugins',
  disallowedTypes: 'disallowedElements',
  escapeHtml: 'rehypePlugins',
  includeElementIndex: 'rehypePlugins',
  includeNodeIndex: 'rehypePlugins',
  linkTarget: 'components',
  plugins: 'remarkPlugins',
  rawSourcePos: 'components',
  renderers: 'components',
  source: 'children',
  sourcePos: 'components',
  transformImageUri: 'urlTransform',
  transformLinkUri: 'urlTransform',
}

/**
 * Checks the props, and leaves out those that only `StreamingMarkdown` has. As in react-markdown, one of
 * its own is absent if it is falsy, so that `condition && value` works.
 */
export function readProps(given: MarkdownProps) {
  if (process.env.NODE_ENV !== 'production') rejectRemoved(given)
  const props = {
    ...splitOptions(given)[0],
    allowedElements: given.allowedElements || undefined,
    allowElement: given.allowElement || undefined,
    children: given.children || '',
    className: given.className || undefined,
    components: given.components || undefined,
    disallowedElements: given.disallowedElements || undefined,
    rehypePlugins: given.rehypePlugins || undefined,
    remarkPlugins: given.remarkPlugins || undefined,
    remarkRehypeOptions: given.remarkRehypeOptions || undefined,
    skipHtml: Boolean(given.skipHtml),
    unwrapDisallowed: Boolean(given.unwrapDisallowed),
    urlTransform: given.urlTransform || undefined,

    isStreaming: given.isStreaming ?? false,
    limits: given.limits,
    onBlocked: given.onBlocked,
    onRecover: given.onRecover ?? warnOfError,
    repair: given.repair,
  } satisfies AnyProps
  checkProps(props)
  return props
}

function rejectRemoved(props: MarkdownProps): void {
  for (const [name, successor] of Object.entries(removed)) {
    if (Object.hasOwn(props, name)) {
      throw new TypeError(
        `hardmark: Unexpected \`${name}\` prop, which react-markdown has removed. Use \`${successor}\`.`,
      )
    }
  }
}
