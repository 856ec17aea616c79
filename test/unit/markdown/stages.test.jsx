import { render } from '@testing-library/react'
import { defaultRehypePlugins, defaultSanitizeSchema, harden, StreamingMarkdown } from 'hardmark'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkGfm from 'remark-gfm'
import { describe, expect, it, vi } from 'vitest'
import { finished, stream, urlsIn } from '../../support/render.jsx'
import { process } from '../../support/to-html.js'

const blockedImage = (alt) => `<span blocked-image>[Image blocked: ${alt}]</span>`
const link = (url) => `<a href="${url}" ↗>${url}</a>`
const element = (tagName, properties) => ({ type: 'element', tagName, properties, children: [] })

// prettier-ignore
it.each([
  ['![a](https://other.example/p.png) <img src="https://other.example/q.png">', `<p>${blockedImage('a')} ${blockedImage('No description')}</p>`],
  ['[a](tel:1) ![b](data:image/png,x)', '<p><a href="tel:1" ↗>a</a> <img alt="b" src="data:image/png,x"></p>'],
  ['<script>run()</script>\n\n<b onclick="run()" style="color:red">x</b>', '<pre><code>&lt;script&gt;run()&lt;/script&gt;\n</code></pre><p><b>x</b></p>'],
  ['<details>\n\n<details>\n\ninner\n\n</details>\n\nouter\n\n</details>\n\nend', '<details><details><p>inner</p></details><p>outer</p></details><p>end</p>'],
  ['<div class="a\n\nb\n\n</span></div>c', '<pre><code>&lt;div class="a\n</code></pre><p>b</p><p>c</p>'],
  ['<col>\n\na', '<p>a</p>'],
  ['<svg><input>a</svg>', '<p>&lt;svg&gt;&lt;input&gt;a&lt;/svg&gt;</p>'],
  ['<h2 id="a">b</h2>', '<h2 id="user-content-a">b</h2>'],
  ['```js title="a"\nb\n```', '<pre><code class="language-js" metastring="title=&quot;a&quot;">b\n</code></pre>'],
  ['Ages 3~5 and 8~12, ~~old~~', '<p>Ages 3~5 and 8~12, <del>old</del></p>'],
  ['**注意：**请先保存', '<p><strong>注意：</strong>请先保存</p>'],
  ['~~旧。~~新', '<p><del>旧。</del>新</p>'],
  ['见 https://docs.example/x，或 https://docs.example/y。完', `<p>见 ${link('https://docs.example/x')}，或 ${link('https://docs.example/y')}。完</p>`],
  ['（https://a.example/中文）**好**，www.b.example。', `<p>（<a href="https://a.example/%E4%B8%AD%E6%96%87" ↗>https://a.example/中文</a>）<strong>好</strong>，<a href="http://www.b.example/" ↗>www.b.example</a>。</p>`],
])('by default, %j', (text, html) => {
  const { frames, finished: last } = stream(text)
  expect(last).toBe(html)
  expect(frames.filter((frame) => /<script|onclick|style=|src="http/.test(frame))).toEqual([])
})

// prettier-ignore
it.each([
  [{ rawHtml: false }, 'Returns List<Item> or <b>x</b>', '<p>Returns List&lt;Item&gt; or &lt;b&gt;x&lt;/b&gt;</p>'],
  [{ skipHtml: true }, 'a <b>c</b>', '<p>a c</p>'],
  [{ allowedElements: ['p'] }, 'a *b*', '<p>a </p>'],
  [{ disallowedElements: ['em'], unwrapDisallowed: true }, 'a *b*', '<p>a b</p>'],
  [{ allowElement: (node, index) => index === 0 }, 'a\n\nb', '<p>a</p>'],
  [{ components: { h1: 'h2' } }, '# a', '<h2>a</h2>'],
  [{ urlTransform: (url) => `https://proxy.example${url}` }, '[a](/a) ![b](/b)', `<p><a href="https://proxy.example/a" ↗>a</a> ${blockedImage('b')}</p>`],
  [{ urlTransform: () => 'javascript:x' }, '[a](/a)', '<p><a ↗>a</a></p>'],
  [{ sanitizeSchema: { ...defaultSanitizeSchema, tagNames: ['mark', 'a'] }, allowedProtocols: ['app'] }, '<mark>*a*</mark>[b](app:1)', '<mark>a</mark><a href="app:1" ↗>b</a>'],
  [{ remarkPlugins: [remarkGfm] }, '1~2~3', '<p>1~2~3</p>'],
  [{ remarkPlugins: [[remarkGfm, { singleTilde: true }]] }, '1~2~3', '<p>1<del>2</del>3</p>'],
  [{ dir: 'auto' }, 'a\n\n- b\n\n```\nc\n```', '<p dir="auto">a</p><ul dir="ltr"><li dir="ltr">b</li></ul><pre><code>c\n</code></pre>'],
  [{ translations: { blockedImage: '({alt})', noDescription: 'Bild' } }, '![](/a)', '<p><span blocked-image>(Bild)</span></p>'],
])('with %j', (props, text, html) => {
  expect(stream(text, props).finished).toBe(html)
})

describe("a caller's plugins", () => {
  const addHtml = () => (tree) =>
    void tree.children.push({ type: 'html', value: '<i onclick="x">r</i>' })
  const addElements = () => (tree) =>
    void tree.children.push(
      element('u', { className: ['a'] }),
      element('img', { src: 'https://bad.example/' }),
    )

  it('stand before the sanitizer for markdown, and between it and harden for HTML', () => {
    expect(finished('a', { remarkPlugins: [addHtml], rehypePlugins: [addElements] })).toBe(
      `<p>a</p><i>r</i><u class="a"></u>${blockedImage('No description')}`,
    )
  })

  it('get the whole finished message, and only what they change is replaced', () => {
    const addCount = () => (tree) =>
      void tree.children.unshift(element('hr', { title: tree.children.length }))
    const view = stream('a\n\nb', { rehypePlugins: [addCount] })
    expect(view.finished).toBe('<hr title="3"><p>a</p><p>b</p>')
    view.live('a\n\nb\n\nc')
    const first = view.container.querySelector('p')
    view.show('a\n\nb\n\nc')
    expect(first.isConnected).toBe(true)
  })

  it('get positions that agree with their file', () => {
    const quote = () => (tree, file) => {
      for (const { position, children } of tree.children)
        children[0].value = String(file)
          .slice(position.start.offset, position.end.offset)
          .toUpperCase()
    }
    const { last } = stream('ab\n\ncd', { remarkPlugins: [quote] })
    expect(last).toBe('<p>AB</p><p>CD</p>')
  })

  it('may extend the syntax', () => {
    function noEmphasis() {
      this.data('micromarkExtensions', [{ disable: { null: ['attention'] } }])
    }
    expect(stream('a *b* c\n\n*d*', { remarkPlugins: [noEmphasis] }).finished).toBe(
      '<p>a *b* c</p><p>*d*</p>',
    )
  })
})

describe('a whole pipeline', () => {
  const text = '<mark onclick="x">a</mark> [b](https://b.example/) ![c](https://c.example/)'
  const schema = { ...defaultSanitizeSchema, tagNames: [...defaultSanitizeSchema.tagNames, 'mark'] }
  const options = { allowedImagePrefixes: ['*'], linkBlockPolicy: 'remove' }

  it('gives its options to our stages, in our order', () => {
    const rehypePlugins = [[harden, options], [rehypeSanitize, schema], defaultRehypePlugins.raw]
    expect(finished(text, { rehypePlugins })).toBe(
      '<p><mark>a</mark>  <img alt="c" src="https://c.example/"></p>',
    )
  })

  it('runs each stage once', () => {
    const rehypePlugins = Object.values(defaultRehypePlugins)
    expect(
      finished('<b id="a">b</b> ![c](https://c.example/)', {
        rehypePlugins,
        allowedImagePrefixes: ['*'],
      }),
    ).toBe('<p><b id="user-content-a">b</b> <img alt="c" src="https://c.example/"></p>')
  })

  it('has no raw HTML without raw', () => {
    expect(finished('<b>a</b>', { rehypePlugins: [defaultRehypePlugins.sanitize] })).toBe(
      '<p>&lt;b&gt;a&lt;/b&gt;</p>',
    )
  })

  it.each([
    [[]],
    [[rehypeRaw]],
    [[rehypeRaw, [rehypeSanitize, false], [harden, false]]],
    [[{ plugins: [rehypeRaw] }]],
  ])('cannot remove sanitize or harden', (rehypePlugins) => {
    expect(finished(text, { rehypePlugins })).toBe(
      `<p>a <a href="https://b.example/" ↗>b</a> ${blockedImage('c')}</p>`,
    )
  })

  it('works in plain unified', () => {
    expect(
      urlsIn(String(process(`${text} [d](tel:1)`, ...Object.values(defaultRehypePlugins)))),
    ).toEqual(['https://b.example/', 'tel:1'])
  })
})

it('gives each message footnotes whose links work, and no id twice', () => {
  const text = 'Fact[^n] and `[^abc]`.\n\nMore[^n].\n\n[^n]: Source.'
  const containers = [stream(text), stream(text)].map(({ container }) => container)
  const ids = Array.from(document.querySelectorAll('[id]'), ({ id }) => id)
  expect(new Set(ids).size).toBe(8)
  expect(ids).toHaveLength(8)

  for (const container of containers) {
    const targets = Array.from(container.querySelectorAll('a'), (a) => [
      a.getAttribute('href').slice(1),
      a.getAttribute('aria-describedby') ?? [],
    ])
    expect(targets.flat(2).map((id) => container.contains(document.getElementById(id)))).toEqual(
      Array(6).fill(true),
    )
    expect(
      Array.from(container.querySelectorAll('p > sup a, code'), (node) => node.textContent),
    ).toEqual(['1', '[^abc]', '1'])
  }
})

it.each(['', null, undefined])('renders an empty root for %j', (text) => {
  expect(
    render(<StreamingMarkdown className="a">{text}</StreamingMarkdown>).container.innerHTML,
  ).toBe('<div class="hardmark a"></div>')
})

it.each([
  [{ isStreaming: 'yes' }, '`isStreaming` cannot be "yes"'],
  [{ allowedTags: ['a'] }, '`allowedTags` cannot be ["a"]'],
  [{ allowedTags: { a: 'b' } }, '`allowedTags.a` cannot be "b"'],
  [{ allowedTags: { '<a>': [] } }, '`allowedTags` cannot be "<a>"'],
  [{ literalTagContent: 'a' }, '`literalTagContent` cannot be "a"'],
  [{ rawHtml: 0 }, '`rawHtml` cannot be 0'],
  [{ sanitizeSchema: 'strict' }, '`sanitizeSchema` cannot be "strict"'],
  [{ rehypePlugins: ['raw'] }, '`rehypePlugins[0]` cannot be "raw"'],
  [{ limits: { maxDepth: -1 } }, '`limits.maxDepth` cannot be -1'],
  [{ plugins: { code: {} } }, '`plugins.code` cannot be {}'],
  [{ linkSafety: true }, '`linkSafety` cannot be true'],
  [{ dir: 'up' }, '`dir` cannot be "up"'],
  [{ caret: 'bar' }, '`caret` cannot be "bar"'],
  [{ translations: { copied: 1 } }, '`translations.copied` cannot be 1'],
  [{ allowedImagePrefixes: ['./img/'] }, 'set `defaultOrigin`'],
  [{ allowedElements: [], disallowedElements: [] }, 'not both'],
])('rejects %j', (props, message) => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  expect(() => finished('', props)).toThrow(message)
})
