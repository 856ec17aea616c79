export { CodeBlock, TableBlock } from './components/controls/blocks.js'
export { useIsIncomplete } from './components/controls/incomplete.js'
export { copyMessage } from './components/copy/copy-message.js'
export { useSmoothText } from './components/streaming/smooth/use-smooth-text.js'
export { StreamingMarkdown } from './components/streaming/core-markdown.js'

export type {
  CodeBlockProps,
  CodeRendererProps,
  TableBlockProps,
} from './components/controls/blocks.js'
export type { LinkModalProps } from './components/controls/link-dialog.js'
export type { LinkSafety } from './components/controls/link-safety.js'
export type { StreamingMarkdownProps, TagProps } from './components/streaming/props.js'
export type { Translations } from './components/controls/translations.js'
export type { BlockedImageProps, BlockedLinkProps } from './components/view/blocked.js'
export type { CitationProps } from './components/view/citation.js'
export type { CitedSource } from './components/view/cite.js'
export type { Components, ExtraProps } from './components/view/markdown-options.js'
export type { Limits, Recovery } from './limits/limits.js'
export type { BlockedUrl, BlockPolicyType, HardenOptions } from './policy/options.js'
