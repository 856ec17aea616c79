import { render } from '@testing-library/react'
import fc from 'fast-check'
import Markdown, * as ours from 'hardmark/react-markdown'
import { Fragment } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown, * as theirs from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import { describe, expect, it, vi } from 'vitest'
import { createPolicyWithPaths } from '../../../src/policy/root-paths.js'
import { DropIn, finished, Hardened, hardened, stream, urlsIn } from '../../support/render.jsx'

// `hardmark/react-markdown` takes what react-markdown takes.

const entry = { as: DropIn }
const markup = (Component, props) => renderToStaticMarkup(<Component {...props} />)

it('exports the same names', () => {
  expect(Object.keys(ours).toSorted()).toEqual(Object.keys(theirs).toSorted())
})

const names = `allowElement allowedElements children components disallowedElements rehypePlugins
  remarkPlugins remarkRehypeOptions skipHtml unwrapDisallowed urlTransform`.split(/\s+/)

it.each(names)('takes a falsy `%s` for none', (name) => {
  for (const value of [false, 0, '', null]) {
    const props = { children: '*a* [b](#c)', [name]: value }
    expect(markup(Markdown, props)).toBe(markup(ReactMarkdown, props))
    expect(markup(Hardened, props)).toBe(markup(ReactMarkdown, props))
  }
})

it.each(['source', 'plugins', 'renderers', 'linkTarget', 'transformLinkUri', 'escapeHtml'])(
  'throws in development for `%s`, which react-markdown has removed',
  (name) => {
    expect(() => markup(Markdown, { [name]: undefined })).toThrow(`Unexpected \`${name}\` prop`)
  },
)

describe('an empty link', () => {
  const components = { a: ({ href, children }) => <cite title={`(${href})`}>{children}</cite> }

  it.each([true, false])('reaches `components.a`, if repair is %s', (repair) => {
    const onBlocked = vi.fn()
    const props = { ...entry, components, repair, onBlocked, urlTransform: (url) => url }
    const { last, finished: end } = stream('fact[[1]]()[[2]]() [*]() .', props)
    const [one, two, cursor] = ['[1]', '[2]', '*'].map((it) => `<cite title="()">${it}</cite>`)
    expect([last, end]).toEqual(Array(2).fill(`<p>fact${one}${two} ${cursor} .</p>`))
    expect(onBlocked).not.toHaveBeenCalled()
  })

  it('is its text with no renderer, and a call stays as written', () => {
    expect(finished('[a]()', entry)).toBe('<p>a</p>')
    expect(finished('handlers[name]()', { ...entry, components })).toBe('<p>handlers[name]()</p>')
  })
})

describe.each([
  ['hardmark/react-markdown', { ...entry, rehypePlugins: [rehypeRaw] }],
  ['StreamingMarkdown', {}],
])('in %s, a construct that a plugin disables', (_, props) => {
  it.each([
    ['htmlFlow htmlText', '<div>\n<b>a</b>\n</div>\n**b** <i>c</i> <x>', /<(div|b|i)>/],
    ['htmlText', 'a <b>b</b> <x>', /<b>/],
    ['list', '- a\n\n• b\n\nc\n3. d\n\n1. e\n      f', /<li/],
    ['labelEnd', '[a](/b c.md) [d]() [e](/f)', /<a /],
    ['blockQuote', '> a\n\n>= b\n\n> [!NOTE]\n> c', /<blockquote/],
    ['codeFenced', '```md\n```js\na```\n', /<pre/],
    ['definition', '[a]\n\n[a]: /b', /<a /],
    ['headingAtx', '# a\n\n##1. b', /<h\d/],
    ['attention', '**a ** 2*3*4 *b*', /<(strong|em)/],
    ['table', '| a | b |\n| - |\n| c | d |', /<table/],
  ])('stays off: %s', (disabled, text, made) => {
    function disable() {
      const extensions = (this.data().micromarkExtensions ??= [])
      extensions.push({ disable: { null: disabled.split(' ') } })
    }
    expect(finished(text, props)).toMatch(made)
    const result = stream(text, { ...props, remarkPlugins: [disable] })
    expect([...result.frames, result.finished].join()).not.toMatch(made)
  })
})

describe.each([
  ['hardmark/react-markdown', (text, props) => finished(text, { ...entry, ...props })],
  ['the HOC', hardened],
])('in %s, the name of a control', (_, show) => {
  const own = (Tag) => ({ [Tag]: ({ node: _node, ...props }) => <Tag {...props} /> })
  const namesIn = (text, components) =>
    Array.from(
      show(text, { rehypePlugins: [rehypeRaw], components, allowedImagePrefixes: ['*'] }).matchAll(
        / (?:name|form)="(.*?)"/g,
      ),
      ([, name]) => name.replace('user-content-', '+'),
    )

  it("stays for the application's own control or form", () => {
    const text = '<form><input name="u"></form><input name="v">'
    expect(namesIn(text, {})).toEqual(['+u', '+v'])
    expect(namesIn(text, own('input'))).toEqual(['u', 'v'])
    expect(namesIn(text, own('form'))).toEqual(['u', '+v'])
  })

  it('cannot take a member that React needs, name an image or join a form of the page', () => {
    const text =
      '<form><input name="removeChild" form="a"><img name="cookie" src="/a"><object name="body"></object></form>'
    const components = { ...own('form'), ...own('input'), ...own('img') }
    expect(namesIn(text, components)).toEqual(['+a', '+removeChild', '+cookie', '+body'])
  })
})

describe('`urlTransform`', () => {
  const text = '![a](data:image/png,a) [b](tel:1) [c](cite:2)'
  const urls = (urlTransform) =>
    urlsIn(finished(text, { ...entry, allowedProtocols: ['cite'], urlTransform }))

  it('removes a URL with an empty string, which a renderer gets', () => {
    expect(urls(() => '')).toEqual([])
    const components = { a: ({ href }) => JSON.stringify(href) }
    expect(finished('[b](tel:1)', { ...entry, components, urlTransform: () => '' })).toBe(
      '<p>""</p>',
    )
  })

  it('keeps what the policy allows through our default, and nothing else', () => {
    expect(urls((url) => ours.defaultUrlTransform(url))).toEqual([
      'data:image/png,a',
      'tel:1',
      'cite:2',
    ])
    expect(urls(() => ours.defaultUrlTransform('other:1'))).toEqual([])
    expect(ours.defaultUrlTransform('cite:2')).toBe('')
  })
})

describe.each([entry, {}])('in %o', (props) => {
  it('a handler gets the file of its node', () => {
    function strong({ options: { file } }, { position: { start, end } }) {
      return { type: 'text', value: String(file).slice(start.offset, end.offset) }
    }
    const result = stream('a\n\n__b__ c', {
      ...props,
      remarkRehypeOptions: { handlers: { strong } },
    })
    expect([result.last, result.finished]).toEqual(Array(2).fill('<p>a</p><p>__b__ c</p>'))
  })

  it('a transform gets what a parser has left on the file', () => {
    function countCharacters() {
      const { parser } = this
      this.parser = (text, file) => {
        file.data.length = text.length
        return parser(text, file)
      }
      return (tree, file) => void tree.children.push({ type: 'text', value: `${file.data.length}` })
    }
    const result = stream('a\n\nb c', { ...props, remarkPlugins: [countCharacters] })
    expect([result.last, result.finished]).toEqual(Array(2).fill('<p>a</p><p>b c</p>\n6'))
  })

  it('`Fragment` may be a renderer', () => {
    const error = vi.spyOn(console, 'error')
    expect(finished('*a*', { ...props, components: { p: Fragment } })).toBe('<em>a</em>')
    expect(error).not.toHaveBeenCalled()
  })

  it('a path needs no `defaultOrigin`, and changes no link', () => {
    const text = '![a](/files/a.png) ![b](/files-b.png) ![c](files/c.png) [d](src/a.ts:12)'
    const html = finished(text, { ...props, allowedImagePrefixes: ['/files/'] })
    expect(urlsIn(html)).toEqual(['/files/a.png', 'src/a.ts:12'])
  })
})

it('lets a path pass only what a browser loads from under it, on the same origin', () => {
  const pieces = [
    '/',
    '\\',
    '.',
    '..',
    'files',
    '%2e',
    '%2f',
    '\t',
    '@',
    '?',
    '#',
    ';',
    'https://home.invalid',
  ]
  const url = fc.tuple(
    fc.constantFrom('', '/', '/files/'),
    fc.string({ unit: fc.constantFrom(...pieces) }),
  )
  for (const prefix of ['/files/', '/']) {
    const judge = createPolicyWithPaths({ allowedImagePrefixes: [prefix] })
    const passed = fc
      .sample(url, { seed: 1, numRuns: 3000 })
      .map((parts) => judge(parts.join(''), 'image'))
      .filter(({ allowed }) => allowed)
      .map((verdict) => new URL(verdict.url, 'https://app.example/chat/1').href)
    expect(passed.length).toBeGreaterThan(300)
    expect(passed.filter((href) => !href.startsWith(`https://app.example${prefix}`))).toEqual([])
  }
})

it("keeps an alert's icon in its line under a reset, with no stylesheet", () => {
  const { container } = render(<Markdown>{'> [!WARNING]\n> a'}</Markdown>)
  expect(container.querySelector('svg').style.display).toBe('inline')
})
