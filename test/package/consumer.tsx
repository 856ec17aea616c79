import hardenReactMarkdown, { BlockPolicy, StreamingMarkdown, type BlockPolicyType } from 'hardmark'
import { createUrlPolicy } from 'hardmark/rehype'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown, { type Options } from 'react-markdown'

const text = '[a](https://a.example/) ![b](https://b.example/) <mention user_id="7">c</mention>'
const imageBlockPolicy: BlockPolicyType = BlockPolicy.textOnly
const Plain = hardenReactMarkdown(ReactMarkdown)
const Themed = hardenReactMarkdown(({ theme, ...rest }: Options & { theme: 'light' | 'dark' }) => (
  <div id={theme}>
    <ReactMarkdown {...rest} />
  </div>
))

export const mistakes = [
  // @ts-expect-error: the wrapped component's props keep their types.
  <Themed key="1" theme="blue" />,
  // @ts-expect-error: there is no such policy.
  <Plain key="2" linkBlockPolicy="hide" />,
  <StreamingMarkdown
    key="3"
    allowedTags={{ mention: ['user_id'] }}
    // @ts-expect-error: the tag has no such attribute.
    components={{ mention: ({ role }) => role }}
  />,
]

// Tags whose names the compiler does not know leave HTML's renderers their types.
const loose: Record<string, string[]> = { mention: ['user_id'] }
export const untyped = (
  <StreamingMarkdown
    allowedTags={loose}
    components={{ a: ({ href }) => href, mention: () => null }}
  />
)

console.log(
  renderToStaticMarkup(
    <>
      <Themed theme="dark" skipHtml allowedLinkPrefixes={['*']} imageBlockPolicy={imageBlockPolicy}>
        {text}
      </Themed>
      <StreamingMarkdown
        imageBlockPolicy={imageBlockPolicy}
        allowedTags={{ mention: ['user_id'] }}
        components={{ mention: ({ user_id }) => <b>{user_id}</b>, p: ({ children }) => children }}
      >
        {`${text}\n\n|d|\n|-|`}
      </StreamingMarkdown>
      {String(createUrlPolicy()('javascript:x').allowed)}
    </>,
  ),
)
