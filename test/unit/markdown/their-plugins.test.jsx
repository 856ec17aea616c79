import { render } from '@testing-library/react'
import fc from 'fast-check'
import { StreamingMarkdown } from 'hardmark'
import * as core from 'hardmark/core'
import { math } from 'hardmark/math'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import rehypeHighlight from 'rehype-highlight'
import rehypeRaw from 'rehype-raw'
import rehypeSlug from 'rehype-slug'
import remarkDirective from 'remark-directive'
import remarkGfm from 'remark-gfm'
import oldRemarkMath from 'remark-math-5'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { describe, expect, it, vi } from 'vitest'
import { eachNode } from '../../support/plugins.js'
import { finished, live, mount, stream } from '../../support/render.jsx'
import { workload } from '../../support/workloads.js'

// A caller's plugins get what unified promises them.

const eachOf = (type, change) => () => (tree) =>
  void eachNode(tree)
    .filter((node) => node.type === type)
    .forEach(change)

describe('the values that a remark plugin gives an element', () => {
  const values = {
    citation: { turn: 0 },
    n: 3,
    ok: true,
    off: false,
    start: 2,
    open: true,
    width: '3',
  }
  const making = (hName, hProperties) =>
    eachOf('emphasis', (node) => (node.data = { hName, hProperties }))

  function propsOf(
    text,
    { Markdown = StreamingMarkdown, name = 'source-ref', given = values, ...more } = {},
  ) {
    const Spy = vi.fn(() => null)
    const props = {
      remarkPlugins: [making(name, { ...given, unlisted: {} })],
      allowedTags: { [name]: Object.keys(given) },
      components: { [name]: Spy },
    }
    render(
      <Markdown {...props} {...more}>
        {text}
      </Markdown>,
    )
    const { node, children: _, ...others } = Spy.mock.lastCall[0]
    return [others, node.properties]
  }

  it.each([
    ['*a*', {}],
    ['*a* <br> <b>c</b>', {}],
    ['<div>\n\n*a*', { isStreaming: true }],
    ['*a*', { rawHtml: false }],
    ['*a*', { Markdown: core.StreamingMarkdown }],
    ['*a* <br>', { name: 'span' }],
    ['*a*', { rehypePlugins: [() => () => {}] }],
  ])('reach its renderer in %j with %o', (text, more) => {
    expect(propsOf(text, more)).toEqual([values, values])
  })

  it('may be a list of objects', () => {
    const given = { sources: [{ id: 1 }] }
    expect(propsOf('*a* <br>', { given })[1]).toEqual(given)
  })

  it('are still judged', () => {
    const given = {
      id: 'a',
      href: ['javascript:a'],
      src: { url: 'https://bad.example/' },
      style: { backgroundImage: 'url(https://bad.example/)' },
      dangerouslySetInnerHTML: { __html: '<b>' },
      onClick: {},
    }
    expect(propsOf('*a*', { given })[0]).toEqual({ id: 'user-content-a' })
  })

  it('cannot be claimed by the HTML of a message', () => {
    const gap = fc.constantFrom(' ', '\t', '\n', '/', '\f', '\0', '&#32;', '\u00A0', '-', '')
    const tag = fc.constantFrom('b', 'source-ref', 'a', 'svg', 'body')
    const quote = fc.constantFrom('', '"', "'")
    const property = fc.property(tag, gap, quote, (name, space, mark) => {
      const text = `<div><${name} ${mark}hardmark${space}ticket${mark}=0>b</${name}></div>\n\n*a*`
      const html = renderToStaticMarkup(
        <StreamingMarkdown
          remarkPlugins={[making('source-ref', { n: 7 })]}
          allowedTags={{ 'source-ref': ['n'] }}
        >
          {text}
        </StreamingMarkdown>,
      )
      expect(html.match(/ n="7"|<[^>]*ticket/g)).toEqual([' n="7"'])
    })
    fc.assert(property, { seed: 1, numRuns: 150 })
  })

  it('are strings where the message has written them', () => {
    const expected = { start: '2', open: '' }
    for (const text of ['<source-ref start="2" open/>', '<div><source-ref start="2" open></div>'])
      expect(propsOf(text, { given: expected })[0]).toEqual(expected)
  })
})

it.each(['', '- '])('gives a plugin a streaming fence whole, after %j', (marker) => {
  const code = `\`\`\`python\ndef f():\n    """\n${'    if in and or not\n'.repeat(80)}`
  const view = mount({ rehypePlugins: [rehypeHighlight] })
  const text = marker + code.replaceAll('\n', marker ? '\n  ' : '\n')
  view.live(text.slice(0, 900))
  expect(view.live(text).match(/hljs-keyword/g)).toHaveLength(1)
})

it.each([
  ['attributes', (node) => (node.attributes.class = `${node.attributes.class ?? ''} box`.trim())],
  [
    'positions',
    (node) => (node.position.start.offset++ === node.position.end.offset - 5 ? 'box' : ''),
  ],
])('keeps what a plugin does to %s out of the next frame', (_, change) => {
  const plugin = eachOf('textDirective', (node) => {
    node.data = { hName: 'b', hProperties: { title: change(node) } }
  })
  const { frames } = stream('- :a[b]\n- c d\n- e f\n- g', {
    remarkPlugins: [remarkDirective, plugin],
  })
  expect(frames.slice(8).map((frame) => /title="(.*?)"/.exec(frame)[1])).toEqual(
    frames.slice(8).map(() => 'box'),
  )
})

describe('`this.parse` in a transformer', () => {
  function include() {
    return (tree) => {
      tree.children = tree.children.flatMap((node) =>
        node.lang === 'md' ? this.parse(node.value).children : node,
      )
    }
  }
  function passOn() {
    const { parser } = this
    this.parser = (source, file) => parser(source, file)
  }

  it.each([[[]], [[passOn]]])('parses as the message is parsed', (others) => {
    const html = '<p><del>a</del> List&lt;T&gt;</p><p>b</p>'
    const view = stream('~~~md\n~~a~~ List<T>\n~~~\n\nb', { remarkPlugins: [...others, include] })
    expect(view).toMatchObject({ last: html, finished: html })
  })

  it('works in a rehype plugin, and in a copy of the processor', () => {
    const types = []
    function spy() {
      return () => void types.push(...[this, this()].map((it) => it.parse('# a').children[0].type))
    }
    finished('a', { rehypePlugins: [spy] })
    expect(types).toEqual(['heading', 'heading'])
  })
})

describe('a list that names the parser or the bridge to HTML', () => {
  const text = '# a\n\n| b |\n|-|\n\n**c'
  const table = '<table><thead><tr><th>b</th></tr></thead></table>'
  /** As from a second copy of the package. */
  function otherParse() {
    remarkParse.call(this)
  }

  it.each([
    [{ remarkPlugins: [remarkParse, remarkGfm], rehypePlugins: [rehypeSlug] }],
    [{ remarkPlugins: [remarkGfm, remarkRehype, rehypeSlug] }],
    [{ rehypePlugins: [[remarkRehype, { allowDangerousHtml: true }], rehypeRaw, rehypeSlug] }],
    [{ remarkPlugins: [{ plugins: [remarkParse, remarkRehype] }, rehypeSlug] }],
  ])('runs each once: %#', (props) => {
    expect(stream(text, props)).toMatchObject({
      last: `<h1 id="a">a</h1>${table}<p><strong>c</strong></p>`,
      finished: `<h1 id="a">a</h1>${table}<p>**c</p>`,
    })
  })

  it('keeps GFM for another parser', () => {
    expect(stream(text, { remarkPlugins: [otherParse, remarkGfm] }).last).toContain(table)
  })

  it('takes the options of remark-rehype', () => {
    const remarkPlugins = [[remarkRehype, { footnoteLabel: 'Sources' }]]
    expect(finished('a[^b]\n\n[^b]: c', { remarkPlugins })).toContain('>Sources</h2>')
  })
})

describe.each([
  [
    'lengthens the source',
    (source, parse) => parse(source.replaceAll(':co:', 'The Long Company Name')),
  ],
  ['shortens it', (source, parse) => parse(source.replaceAll(':co:', 'C'))],
  ['adds lines', (source, parse) => parse(`# Top\n\n${source}`)],
  [
    'parses it in parts',
    (source, parse) => ({
      type: 'root',
      children: source.split('\n\n').flatMap((part) => parse(part).children),
    }),
  ],
  [
    'has no positions',
    (source) =>
      JSON.parse(
        JSON.stringify(fromMarkdown(source), (key, value) =>
          key === 'position' ? undefined : value,
        ),
      ),
  ],
])('a parser that %s', (_, change) => {
  function plugin() {
    const { parser } = this
    this.parser = (source, file) => change(source, (it) => parser(it, file))
  }
  const props = { remarkPlugins: [plugin] }
  const wordsIn = (text) => text.match(/\w+/g) ?? []

  it('loses no text in any frame', () => {
    const text = ':co:\n\nHello there, how are you?\n\n:co: is fine'
    const { texts } = stream(text, props)
    for (const [index, shown] of texts.entries()) {
      const theirs = render(<ReactMarkdown {...props}>{text.slice(0, index + 1)}</ReactMarkdown>)
      expect(wordsIn(shown)).toEqual(wordsIn(theirs.container.textContent))
    }
  })

  it('keeps a long message formatted, and a block past a limit in its place', () => {
    const deep = `${'>'.repeat(200)} b`
    expect(live(`:co:\n\n${workload('list', 30_000)}`, props)).not.toContain('recovered')
    expect(stream(`:co:\n\n${deep}\n\nc`, props, 40).texts.at(-1)).toContain(`${deep}\nc`)
  })
})

it('mends the end after a parser that changes the source', () => {
  function plugin() {
    const { parser } = this
    this.parser = (source) => parser(source.replace(':co:', 'Company'))
  }
  expect(live(':co:\n\na **b [c](https://d', { remarkPlugins: [plugin] })).toBe(
    '<p>Company</p><p>a <strong>b c</strong></p>',
  )
})

it.each(['', 'a<br>b', 'a[^n]\n\n[^n]: b', '<div>'])('keeps `data.meta` beside %j', (other) => {
  const text = `${other}\n\n\`\`\`js title="a"\nb\n\`\`\``
  const components = { code: ({ node }) => `[${node.data?.meta}]` }
  const metas = []
  const spy = () => (tree) =>
    void metas.push(...eachNode(tree).flatMap(({ data }) => data?.meta ?? []))
  const { last, finished: end } = stream(text, { components })
  finished(text, { rehypePlugins: [spy] })
  expect([last, end, metas]).toEqual([expect.stringContaining('[title="a"]'), last, ['title="a"']])
})

describe.each(['\r\n', '\n'])('with the line end %j', (lineEnd) => {
  const text = '\uFEFF# a\n\nb\n*c*\n\n<div>\n<p>d</p>\n</div>\n\n- e\n- *f*\n\ng h'.replaceAll(
    '\n',
    lineEnd,
  )
  const Placed = ({ node, children }) => (
    <span title={JSON.stringify(node.position)}>{children}</span>
  )
  const components = { h1: Placed, p: Placed, em: Placed, li: Placed }
  const placesIn = ({ container }) =>
    Array.from(container.querySelectorAll('span'), ({ title }) => title)

  it.each([[[]], [[rehypeSlug]]])(
    "a renderer's positions are react-markdown's",
    (rehypePlugins) => {
      const expected = placesIn(
        render(
          <ReactMarkdown components={components} rehypePlugins={[rehypeRaw]}>
            {text}
          </ReactMarkdown>,
        ),
      )
      const view = stream(text, { components, rehypePlugins })
      expect([expected.length, placesIn(view)]).toEqual([8, expected])
      view.live(text)
      expect(placesIn(view)).toEqual(expected)
    },
  )

  it("so are a plugin's", () => {
    const seen = []
    const spy = () => (tree) => void seen.push(tree.children.map(({ position }) => position))
    render(<ReactMarkdown remarkPlugins={[spy]}>{text}</ReactMarkdown>)
    finished(text, { remarkPlugins: [spy] })
    expect(seen[1]).toEqual(seen[0])
  })
})

describe('beside a block that shows plain, plugins run on each other block', () => {
  const deep = `${'>'.repeat(200)} b`
  const plain = (text) => `<pre data-hardmark="recovered">${text.replaceAll('>', '&gt;')}</pre>`
  const [first, second] = ['<h1 id="a">a</h1>', '<h1 id="c">c</h1>']
  const picky = eachOf('inlineCode', () => JSON.parse('{'))

  it.each([
    [`# a\n\n${deep}\n\n# c`, first + plain(deep) + second],
    [`${deep}\n\n# a\n\n# c`, plain(deep) + first + second],
    ['# a\n\n# c\n\n`b`', first + second + plain('`b`')],
    [
      `<details>\n\n# a\n\n${deep}\n\n# c\n\n</details>`,
      `<details>${first}</details>${plain(deep)}${second}`,
    ],
  ])('%#', (text, html) => {
    const onRecover = vi.fn()
    const props = { remarkPlugins: [picky], rehypePlugins: [rehypeSlug], onRecover }
    expect(finished(text, props)).toBe(html)
    expect(onRecover).toHaveBeenCalledTimes(1)
    expect(stream(text, props, 9).finished).toBe(html)
  })
})

it.each([
  { disallowedElements: ['code'] },
  { allowedElements: ['p'] },
  { allowElement: ({ tagName }) => tagName !== 'code' },
])('keeps formulas, and no code, with %o', (props) => {
  const text =
    '$a$ `b`\n\n$$c$$\n\n```math\nd\n```\n\n<pre><code class="language-math-source">e</code></pre>'
  const html = finished(text, { ...props, plugins: { math } })
  expect(html.match(/data-hardmark="math"|<code/g)).toEqual(Array(3).fill('data-hardmark="math"'))
})

it('gives `a` only links, and `img` only images with a source', () => {
  const components = { a: ({ href }) => href.slice(0, 1), img: ({ src }) => src.slice(0, 1) }
  const urlTransform = (url) => (url.endsWith('gone') ? null : url)
  const text = '## <a name="x"></a>Setup [b](#b) [c](/gone) ![d](/gone)'
  const { finished: html } = stream(text, { components, urlTransform, allowedImagePrefixes: ['*'] })
  expect(html).toBe('<h2><a name="user-content-x"></a>Setup # <a ↗>c</a> <img alt="d"></h2>')
})

it.each(['a $b$', '$$\nb\n$$'])(
  'names the likely cause when remark-math 5 throws on %j',
  (text) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    expect(finished(text, { remarkPlugins: [oldRemarkMath] })).toContain(text)
    expect(warn.mock.calls).toEqual([[expect.stringContaining('older version of unified')]])
  },
)
