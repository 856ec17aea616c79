import rehypeRaw from 'rehype-raw'
import { describe, expect, it } from 'vitest'
import { DropIn, hardened, policy, stream, urlsIn } from '../../support/render.jsx'

const anyLink = { allowedLinkPrefixes: ['*'] }
const both = (name) => ({ ...policy, linkBlockPolicy: name, imageBlockPolicy: name })
const link = (href, text) => `<a href="${href}" ↗>${text}</a>`
const noLink = (url, text) =>
  `<span title="Blocked URL: ${url}" blocked-link>${text} [blocked]</span>`
const noImage = (alt) => `<span blocked-image>[Image blocked: ${alt}]</span>`
const image = (src, alt) => `<img alt="${alt}" src="${src}">`
const p = (...parts) => `<p>${parts.join(' ')}</p>`

// prettier-ignore
const cases = [
  ['a listed link', '[x](https://docs.example/guide/a?b=1#c)', policy, p(link('https://docs.example/guide/a?b=1#c', 'x'))],
  ['an unlisted link', '[x](https://other.example/)', policy, p(noLink('https://other.example/', 'x'))],
  ['an unlisted image', '![cat](https://other.example/c.png)', policy, p(noImage('cat'))],
  ['text-only', '[**x**](https://other.example/) ![y](https://other.example/c.png) ![](https://other.example/d.png)', both('text-only'), '<p><span><strong>x</strong></span> <span>y</span> </p>'],
  ['remove', 'a [x](https://other.example/) ![y](https://other.example/c.png) b', both('remove'), '<p>a   b</p>'],
  ['an image in a refused link', '[![y](https://other.example/c.png)](https://other.example/)', policy, p(noLink('https://other.example/', noImage('y')))],
  ['a longer segment', '[x](https://docs.example/guide-private)', policy, p(noLink('https://docs.example/guide-private', 'x'))],
  ['a longer host', '[x](https://docs.example.other.example/guide)', policy, p(noLink('https://docs.example.other.example/guide', 'x'))],
  ['credentials', '[x](https://docs.example@other.example/guide) [y](https://u:p@docs.example/guide)', policy, p(noLink('https://docs.example@other.example/guide', 'x'), noLink('https://u:p@docs.example/guide', 'y'))],
  ['dot segments', '![x](https://cdn.example/img/../a.png) ![y](https://cdn.example/img/..%2fa.png)', policy, p(noImage('x'), noImage('y'))],
  ['a path that becomes two slashes', '[x](/a/..//other.example/p)', policy, p(link('https://app.example//other.example/p', 'x'))],
  ['a scheme-relative URL', '![x](//cdn.example/img/a.png)', policy, p(image('https://cdn.example/img/a.png', 'x'))],
  ['a disguised script', '[x](java&#x73;cript:void(0)) [y](JaVaScRiPt:void(0))', { ...anyLink, allowedProtocols: ['*'] }, p(noLink('javascript:void(0)', 'x'), noLink('JaVaScRiPt:void(0)', 'y'))],
  ['app schemes', '[x](myapp://item/7) [y](tel:+15550100)', { allowedProtocols: ['myapp:', 'tel'] }, p(link('myapp://item/7', 'x'), link('tel:+15550100', 'y'))],
  ['an app scheme as an image', '![x](myapp://item/7)', { allowedProtocols: ['*'] }, p(noImage('x'))],
  ['a bare address', 'Write to help@docs.example now', policy, p('Write to', link('mailto:help@docs.example', 'help@docs.example'), 'now')],
  ['data images on', '![x](data:image/png;base64,AAAA) [y](data:image/png;base64,AAAA)', { allowDataImages: true }, p(image('data:image/png;base64,AAAA', 'x'), noLink('data:image/png;base64,AAAA', 'y'))],
  ['data images off', '![x](data:image/png;base64,AAAA)', { allowDataImages: false }, p(noImage('x'))],
  ['a blob', '![x](blob:https://app.example/40a5)', policy, p(image('blob:https://app.example/40a5', 'x'))],
  ['relative URLs', '[a](/help) [b](../up) [c](notes/todo.md) [d](?q=1)', anyLink, p(link('/help', 'a'), link('../up', 'b'), link('notes/todo.md', 'c'), link('?q=1', 'd'))],
  ['fragments', '[a](#) [b](#setup)', policy, '<p><a href="#">a</a> <a href="#setup">b</a></p>'],
  ['references', '[a][m] ![b][n]\n\nMore.\n\n[m]: https://docs.example/guide\n[n]: https://other.example/c.png\n', policy, p(link('https://docs.example/guide', 'a'), noImage('b')) + p('More.')],
  ['subdomains', '[a](https://x.docs.example/) [b](https://docs.example/) [c](https://xdocs.example/)', { ...policy, allowedLinkPrefixes: ['https://*.docs.example'] }, p(link('https://x.docs.example/', 'a'), noLink('https://docs.example/', 'b'), noLink('https://xdocs.example/', 'c'))],
  ['stripped parameters', '[a](https://docs.example/guide?utm_source=x&id=7&fbclid=y)', { ...policy, stripParams: ['utm_*', 'fbclid'] }, p(link('https://docs.example/guide?id=7', 'a'))],
  ['a blocked scheme', '[a](mailto:a@docs.example)', { ...policy, blockedProtocols: ['mailto:'] }, p(noLink('mailto:a@docs.example', 'a'))],
]

// The HOC has no sanitizer here, so it keeps more elements than `StreamingMarkdown` does.
// prettier-ignore
const htmlCases = [
  ['<picture><source srcset="https://other.example/a.png"><img src="https://cdn.example/img/a.png"></picture>', '<p><picture><source><img src="https://cdn.example/img/a.png"></picture></p>'],
  ['<img src="https://cdn.example/img/a.png" srcset="https://cdn.example/img/b.png 1x, https://other.example/c.png 2x">', '<img srcset="https://cdn.example/img/b.png 1x" src="https://cdn.example/img/a.png">', '<img src="https://cdn.example/img/a.png">'],
  ['<video poster="https://other.example/a.png" src="https://other.example/a.mp4"></video><iframe src="https://other.example/"></iframe>', '<p><video></video><iframe></iframe></p>', '<p>&lt;video poster="https://other.example/a.png" src="https://other.example/a.mp4"&gt;&lt;/video&gt;&lt;iframe src="https://other.example/"&gt;&lt;/iframe&gt;</p>'],
  ['<p style="background:url(https://other.example/a.png)">x</p>', '<p>x</p>'],
  ['<a name="top">Top</a>', '<p><a name="top">Top</a></p>', '<p><a name="user-content-top">Top</a></p>'],
]

/** No frame has a URL, or blocks one, that the finished message does not. */
function expectStreamed(text, props, expected) {
  const { frames, finished } = stream(text, props)
  expect(finished).toBe(expected)
  for (const frame of frames) {
    expect(urlsIn(expected)).toEqual(expect.arrayContaining(urlsIn(frame)))
    for (const [indicator] of frame.matchAll(/title="Blocked[^"]*"|\[Image blocked: \w*\]/g)) {
      expect(expected).toContain(indicator)
    }
  }
}

describe.each(cases)('%s', (_, text, props, expected) => {
  it('in the HOC', () => expect(hardened(text, props)).toBe(expected))
  it('streamed', () => expectStreamed(text, props, expected))
  it('in hardmark/react-markdown', () => expectStreamed(text, { ...props, as: DropIn }, expected))
})

describe.each(htmlCases.map(([text, kept, sanitized = kept]) => [text, kept, sanitized]))(
  '%s',
  (text, kept, sanitized) => {
    it('in the HOC', () =>
      expect(hardened(text, { ...policy, rehypePlugins: [rehypeRaw] })).toBe(kept))
    it('streamed', () => expectStreamed(text, policy, sanitized))
    it('in hardmark/react-markdown', () =>
      expectStreamed(text, { ...policy, rehypePlugins: [rehypeRaw], as: DropIn }, kept))
  },
)
