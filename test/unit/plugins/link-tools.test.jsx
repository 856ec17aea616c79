import { colorChips, inspectUrls, linkRules } from 'hardmark/rehype'
import { describe, expect, it, vi } from 'vitest'
import { hardened, policy, stream } from '../../support/render.jsx'
import { process } from '../../support/to-html.js'

const through = (text, plugin, options) =>
  String(process(text, [plugin, options])).replace(/^<p>|<\/p>$/g, '')
const inBoth = (text, plugin) => [
  hardened(text, { ...policy, rehypePlugins: [plugin] }),
  stream(text, { ...policy, rehypePlugins: [plugin] }).finished,
]

it.each([inspectUrls, linkRules, colorChips])('%o needs no options', (plugin) => {
  expect(through('a', plugin)).toBe('a')
})

describe('inspectUrls', () => {
  function found(text, options) {
    const inspect = vi.fn()
    process(text, [inspectUrls, { inspect, ...options }])
    return inspect.mock.calls[0][0].map(
      ({ url, propertyName, node }) => `${node.tagName} ${propertyName} ${url}`,
    )
  }

  it.each([
    [
      '[a](/a) <img src="/b" srcset="/c 1x, /d 2x">',
      ['a href /a', 'img src /b', 'img srcSet /c', 'img srcSet /d'],
    ],
    [
      '<meta http-equiv="refresh" content="1; URL=/a"><meta property="og:image" content="/b"><meta name="author" content="c">',
      ['meta content /a', 'meta content /b'],
    ],
    [
      `<b style="background:url('/a')"></b><style>@import "/b"; /* url(/no) */ a{cursor:URL( /c )}</style>`,
      ['b style /a', 'style undefined /b', 'style undefined /c'],
    ],
    [
      '<script type="application/ld+json">{"name":"a","logo":"/b","in":[{"x":"https://c.example"}]}</script>',
      ['script undefined /b', 'script undefined https://c.example'],
    ],
    ['<script type="application/ld+json">{</script>', []],
  ])('finds the URLs in %s', (text, expected) => {
    expect(found(text)).toEqual(expected)
  })

  it('looks where the selectors say, and everywhere else on request', () => {
    const text = '<img src="/a" data-src="/b"><i title="/c"></i>'
    const selectors = ['img[data-src]', (node) => node.tagName === 'i' && node.properties.title]
    expect(found(text, { selectors })).toEqual(['img dataSrc /b', 'i undefined /c'])
    expect(
      found(text, { selectors: [...selectors, '[src^="/"]'], keepDefaultSelectors: true }),
    ).toEqual(['img src /a', 'img dataSrc /b', 'i undefined /c'])
  })

  it('lets inspectEach change a node and stop', () => {
    function inspectEach({ url, propertyName, node, root, file }) {
      node.properties[propertyName] = `${url}-${root.type}-${String(file).length}`
      return false
    }
    expect(through('[a](/a)[b](/b)', inspectUrls, { inspectEach })).toBe(
      '<a href="/a-root-14">a</a><a href="/b">b</a>',
    )
  })

  it('leaves the last word to the policy', () => {
    const inspectEach = ({ node }) => void (node.properties.href = 'https://bad.example/')
    expect(inBoth('[a](/a)', [inspectUrls, { inspectEach }])).toEqual(
      Array(2).fill(
        '<p><span title="Blocked URL: https://bad.example/" blocked-link>a [blocked]</span></p>',
      ),
    )
  })
})

describe('linkRules', () => {
  it.each([
    ['[a](https://a.example/b.tar.gz?c)', 'class="download" download>a'],
    ['[a](/b.html)', '>a'],
    ['[a](https://a.example)', 'class="external" rel="nofollow">a'],
    ['[a](https://a.example/abs/1706.03762)', 'class="external" rel="nofollow">a'],
    ['[a](mailto:a@b.com)', 'class="email">a'],
    ['[a](#b.pdf)', 'class="same-page">a'],
    ['[**download: a**](/b)', 'class="download" download><strong>a</strong>'],
    ['[external:a](/b.pdf)', 'class="external" rel="nofollow">a'],
  ])('%s', (text, expected) => {
    expect(through(text, linkRules).replace(/^<a href="[^"]*" ?|<\/a>$/g, '')).toBe(expected)
  })

  it('applies the first rule that matches', () => {
    const rules = [
      ({ title, text }) => title && { title: null, text: `${text}!`, class: 'x' },
      { match: /^\/b/g, action: { href: '/moved' } },
      { match: ({ text }) => text === 'c', action: ({ href }) => ({ id: href }) },
      'same-page',
    ]
    expect(
      through('[a](/b "t")[b](/b)[c](#c)[d](#d)[email:e](/e.pdf)', linkRules, {
        rules,
        useBuiltin: false,
      }),
    ).toBe(
      '<a href="/b" class="x">a!</a><a href="/moved">b</a><a href="#c" id="#c">c</a><a href="#d" class="same-page">d</a><a href="/e.pdf">email:e</a>',
    )
  })

  it('keeps its rel through harden', () => {
    const link =
      '<p><a href="https://docs.example/guide" class="external" rel="nofollow noopener noreferrer" target="_blank">a</a></p>'
    expect(inBoth('[a](https://docs.example/guide)', linkRules)).toEqual([link, link])
  })
})

describe('colorChips', () => {
  const build = (color) => ({ type: 'text', value: `(${color})` })

  it.each([
    '#abc',
    '#AABBCCDD',
    'rgb(1, 2, 3)',
    'rgba(1,2,3,.5)',
    'rgb(1 2 3 / 50%)',
    'hsl(120deg, 50%, 50%)',
  ])('marks %s', (color) => {
    expect(through(`\`${color}\``, colorChips, { build })).toBe(`<code>${color}(${color})</code>`)
  })

  it.each([
    '`#abcde`',
    '`a #abc`',
    '`rgb(1,2)`',
    '`rgb(1,2,3);x:y`',
    '`red`',
    '#abc',
    '<pre><code>#abc</code></pre>',
  ])('leaves %s', (text) => {
    expect(through(text, colorChips)).not.toContain('span')
  })

  it('replaces the text, for an expression of the caller', () => {
    expect(
      through('`red` `red` `reddish`', colorChips, {
        build,
        behavior: 'replace',
        expression: /red/g,
      }),
    ).toBe('<code>(red)</code> <code>(red)</code> <code>reddish</code>')
  })

  it('shows in both components', () => {
    expect(inBoth('`#f00`', colorChips)).toEqual(
      Array(2).fill(expect.stringContaining('background-color: rgb(255, 0, 0)')),
    )
  })
})

it.each([
  [inspectUrls, { selectors: ['img'] }, '`selectors[0]` cannot be "img"'],
  [inspectUrls, { inspect: true }, '`inspect` cannot be true'],
  [linkRules, { rules: ['extern'] }, '`rules[0]` cannot be "extern". Pass one of download'],
  [colorChips, { behavior: 'prepend' }, '`behavior` cannot be "prepend"'],
])('%o rejects %j', (plugin, options, message) => {
  expect(() => plugin(options)).toThrow(message)
})
