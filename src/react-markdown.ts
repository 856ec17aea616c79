export { Markdown as default } from './components/streaming/drop-in/markdown.js'
export { MarkdownAsync } from './components/streaming/drop-in/markdown-async.js'
export { MarkdownHooks } from './components/streaming/drop-in/markdown-hooks.js'
export { defaultUrlTransform } from './components/view/transform-url.js'

export type { HooksOptions } from './components/streaming/drop-in/markdown-hooks.js'
export type { MarkdownProps as Options } from './components/streaming/drop-in/props.js'
export type {
  AllowElement,
  Components,
  ExtraProps,
  UrlTransform,
} from './components/view/markdown-options.js'
