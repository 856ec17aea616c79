import type { Meta, StoryObj } from '@storybook/react-vite'
import { StreamingMarkdown, type StreamingMarkdownProps } from 'hardmark'
import {
  emptyLists,
  entries,
  patterns,
  policyRows,
  showCode,
  toArgTypes,
  type Rows,
} from './rows.js'

const rows: Rows<StreamingMarkdownProps> = {
  children: ['string', 'The markdown'],
  isStreaming: [
    'boolean',
    'More text may come. Unfinished syntax at its end is completed or hidden',
    'false',
  ],
  plugins: ['{code?, math?, mermaid?}', 'Syntax highlighting, maths and diagrams'],
  animated: ['boolean', 'New text fades in', 'false'],
  lazy: ["boolean | 'parse'", 'A finished message waits until it is near the viewport', 'false'],
  caret: ["boolean | 'block' | 'circle'", 'A caret while streaming', 'false'],
  controls: [
    'boolean | {code?, table?, diagram?}',
    'Labels and buttons. Each kind is a boolean or `{copy, download}`. Code also takes `wrap` and `collapse`, and a table `enlarge`',
    'true',
  ],
  lineNumbers: ['boolean', 'Code has line numbers', 'false'],
  codeRenderers: [
    'Record<string, ComponentType<CodeRendererProps>>',
    'A component for the fences of a language',
  ],
  components: [
    'Components',
    'Renderers for elements, custom tags, `inlineCode`, `citation`, `blockedLink` and `blockedImage`',
  ],
  sources: ['{url, title?}[]', 'What marks such as `[1]` link to'],
  allowedTags: ['Record<string, string[]>', 'Custom tags and their only attributes'],
  literalTagContent: ['string[]', 'Allowed tags whose content is text, as written'],
  repair: ['boolean', 'Repairs the mistakes that models make', 'true'],
  breaks: ['boolean', 'A single line end is a line break', 'false'],
  rawHtml: ['boolean', '`false` shows HTML as text', 'true'],
  sanitizeSchema: ['Schema', 'What HTML is kept', 'defaultSanitizeSchema'],
  linkSafety: ['LinkSafety', 'Asks before a link is followed'],
  dir: ["'auto' | 'ltr' | 'rtl'", "With `'auto'`, each block follows its own prose"],
  translations: ['Partial<Translations>', 'The words of buttons, titles and marks'],
  ...policyRows,
  allowedLinkPrefixes: [patterns, `Where a link may lead. ${entries}`, "['*']"],
  allowDataImages: ['boolean', '`data:image/*` as an image', 'true'],
  remarkPlugins: ['PluggableList', 'Run after GFM'],
  rehypePlugins: ['PluggableList', 'Run after the sanitizer and before the policy'],
  remarkRehypeOptions: ['object', 'As in react-markdown'],
  urlTransform: ['(url, key, node) => string | null', 'Gets each URL that has passed'],
  allowedElements: ['string[]', 'As in react-markdown'],
  disallowedElements: ['string[]', 'As in react-markdown'],
  allowElement: ['(element, index, parent) => boolean', 'As in react-markdown'],
  unwrapDisallowed: ['boolean', 'As in react-markdown', 'false'],
  skipHtml: ['boolean', 'As in react-markdown', 'false'],
  className: ['string', 'Goes to the root, as do `data-*` and `aria-*`'],
  id: ['string', 'Goes to the root'],
  lang: ['string', 'Goes to the root'],
  role: ['AriaRole', 'Goes to the root'],
  style: ['CSSProperties', 'Goes to the root'],
  ref: ['Ref<HTMLDivElement>', 'Gets the root'],
}

export default {
  title: 'Props/StreamingMarkdown',
  tags: ['autodocs'],
  render: (props) => <StreamingMarkdown {...props} />,
  argTypes: toArgTypes(rows),
  parameters: showCode(
    (props, children) => `<StreamingMarkdown${props}\n>\n  {${children}}\n</StreamingMarkdown>`,
  ),
} satisfies Meta<StreamingMarkdownProps>

export const Example: StoryObj<StreamingMarkdownProps> = {
  args: {
    children:
      'A fact[1], a [link](https://docs.example/) and ![an image](https://other.example/a.png).\n\n```sh\nnpm test\n```\n\nSafe by default, and **completed while it strea',
    isStreaming: true,
    controls: { code: { copy: true, download: false, wrap: false } },
    allowedLinkPrefixes: ['*'],
    allowedImagePrefixes: [],
    sources: [{ url: 'https://docs.example/', title: 'The manual' }],
    literalTagContent: [],
    ...emptyLists,
  },
}
