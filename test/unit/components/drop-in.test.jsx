import { render } from '@testing-library/react'
import { defaultRehypePlugins } from 'hardmark'
import { defaultUrlTransform } from 'react-markdown'
import remarkGfm from 'remark-gfm'
import remarkMdx from 'remark-mdx'
import { describe, expect, it } from 'vitest'
import { finished, Hardened, hardened, urlsIn } from '../../support/render.jsx'

describe.each([
  ['the HOC', hardened],
  ['StreamingMarkdown', finished],
])('%s', (_, show) => {
  it.each(['tauri://localhost', 'capacitor://localhost', 'vscode-webview://abc'])(
    'takes %s for its origin',
    (defaultOrigin) => {
      const other = defaultOrigin.replace('//', '//other-')
      const text = `![a](/img/a.png) ![b](${other}/img/b.png) ![c](/c.png)`
      const props = { defaultOrigin, allowedImagePrefixes: ['/img/'] }
      expect(urlsIn(show(text, props))).toEqual(['/img/a.png'])
    },
  )

  it.each(['null', 'file://'])('keeps absolute prefixes with the origin %s', (defaultOrigin) => {
    const props = { defaultOrigin, allowedImagePrefixes: ['https://cdn.example/'] }
    expect(urlsIn(show('![a](https://cdn.example/a) ![b](/b)', props))).toEqual([
      'https://cdn.example/a',
    ])
  })

  it('keeps what the policy allows through a wrapper of `defaultUrlTransform`', () => {
    const props = {
      allowDataImages: true,
      allowedProtocols: ['tel'],
      urlTransform: (url) => defaultUrlTransform(url),
    }
    expect(urlsIn(show('![a](data:image/png;base64,AA) [b](tel:1)', props))).toEqual([
      'data:image/png;base64,AA',
      'tel:1',
    ])
  })

  it('lets a transform drop a URL', () => {
    const props = { allowedLinkPrefixes: ['*'], allowDataImages: true }
    expect(urlsIn(show('[a](https://a.example)', { ...props, urlTransform: () => '' }))).toEqual([])
    expect(urlsIn(show('![a](data:image/png,a)', { ...props, urlTransform: () => null }))).toEqual(
      [],
    )
  })

  it.each([
    [{ type: 'text', value: 'a' }, 'a'],
    [
      { type: 'element', tagName: 'video', properties: { src: '//other.example' }, children: [] },
      '<video></video>',
    ],
  ])('renders a root that a plugin replaces by %j', (node, expected) => {
    expect(show('x', { rehypePlugins: [() => () => structuredClone(node)] })).toBe(expected)
  })
})

it.each([[undefined], [{ clobberPrefix: '' }], [{ clobberPrefix: 'm1-' }]])(
  'has footnote links that lead somewhere with our sanitizer in the HOC, given %j',
  (remarkRehypeOptions) => {
    const { container } = render(
      <Hardened
        remarkPlugins={[remarkGfm]}
        rehypePlugins={[defaultRehypePlugins.raw, defaultRehypePlugins.sanitize]}
        remarkRehypeOptions={remarkRehypeOptions}
      >
        {'a[^1] b[^1]\n\n[^1]: c'}
      </Hardened>,
    )
    const targets = Array.from(container.querySelectorAll('a'), ({ hash }) =>
      document.getElementById(hash.slice(1)),
    )
    expect(targets.map((target) => target?.tagName)).toEqual(['LI', 'LI', 'A', 'A'])
    expect(container.innerHTML).not.toContain('user-content-user-content')
  },
)

it('judges the elements of MDX in the HOC', () => {
  const props = {
    remarkPlugins: [remarkMdx],
    remarkRehypeOptions: { passThrough: ['mdxJsxTextElement'] },
  }
  expect(
    hardened('a <><b title="c" {...d}>e</b><video poster="//other.example" /></>', props),
  ).toBe('<p>a <b title="c">e</b><video></video></p>')
})
