import { render, waitFor } from '@testing-library/react'
import hardenPeer from 'harden-react-markdown'
import hardenDefault, { defaultRehypePlugins, hardenReactMarkdown } from 'hardmark'
import { memo, StrictMode, useState } from 'react'
import ReactMarkdown, { MarkdownHooks } from 'react-markdown'
import OldMarkdown from 'react-markdown-5'
import rehypeRaw from 'rehype-raw'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { Hardened, hardened, policy, tidy, urlsIn } from '../../../support/render.jsx'

const mixed =
  '[a](https://docs.example/guide) [b](https://bad.example/) ![c](https://cdn.example/img/c) ![d](https://bad.example/d)'
const passing = ['https://docs.example/guide', 'https://cdn.example/img/c']

describe('beside harden-react-markdown', () => {
  const Peer = (hardenPeer.default ?? hardenPeer)(ReactMarkdown)
  const Ours = hardenDefault(ReactMarkdown)
  const markup = (Component, text, props) =>
    render(<Component {...props}>{text}</Component>).container.innerHTML.replace(
      / (class|data-hardmark)="[^"]*"/g,
      '',
    )

  it.each([
    [mixed, policy],
    [mixed, {}],
    [mixed, { allowedLinkPrefixes: ['*'], allowedImagePrefixes: ['*'] }],
    [mixed, { ...policy, linkBlockPolicy: 'text-only', imageBlockPolicy: 'text-only' }],
    [mixed, { ...policy, linkBlockPolicy: 'remove', imageBlockPolicy: 'remove' }],
    ['[a](/a?b#c "t") [b](./b) [c](c) <mailto:a@b.example> [d](javascript:x) [e]() ![](x)', policy],
    ['![a](data:image/png;base64,AA) ![b](data:text/html,x)', { allowDataImages: true }],
    ['# a\n\n- *b*\n\n```c\nd\n```\n\n<b>e</b>', { skipHtml: true, disallowedElements: ['em'] }],
  ])('gives the same for %j', (text, props) => {
    expect(markup(Ours, text, props)).toBe(markup(Peer, text, props))
  })

  it.each([
    ['[a](https://docs.example/guide-x)', ['https://docs.example/guide-x'], []],
    ['![a](//cdn.example/img/a)', ['/img/a'], ['https://cdn.example/img/a']],
    ['<video src="https://bad.example/"></video>', ['https://bad.example/'], []],
  ])('differs on purpose for %s', (text, theirs, ours) => {
    const urls = (Component) =>
      urlsIn(markup(Component, text, { ...policy, rehypePlugins: [rehypeRaw] }))
    expect([urls(Peer), urls(Ours)]).toEqual([theirs, ours])
  })
})

describe.each([['rehypePlugins'], ['components'], ['urlTransform']].map((names) => [names]))(
  'a component that ignores %j',
  (names) => {
    const ignored = Object.fromEntries(names.map((name) => [name, undefined]))
    const Wrapped = hardenReactMarkdown((props) => <ReactMarkdown {...props} {...ignored} />)

    it('shows the same, and reports it', () => {
      const onBlocked = vi.fn()
      const props = { ...policy, allowedProtocols: ['tel'] }
      const text = `${mixed} [e](tel:1) [f](javascript:x)`
      const { container } = render(
        <Wrapped {...props} onBlocked={onBlocked}>
          {text}
        </Wrapped>,
      )
      expect(tidy(container.innerHTML)).toBe(hardened(text, props))
      expect(onBlocked.mock.calls.map(([{ url }]) => url)).toEqual([
        'https://bad.example/',
        'https://bad.example/d',
        'javascript:x',
      ])
    })

    it('keeps the text of a block past a limit', () => {
      const { container } = render(<Wrapped limits={{ maxDepth: 1 }}>{'a\n\n> > b\n\nc'}</Wrapped>)
      expect(
        Array.from(container.children, (node) => `${node.localName} ${node.textContent.trim()}`),
      ).toEqual(['p a', 'pre > > b', 'p c'])
    })
  },
)

it('shows no refused URL through a component that takes nothing but renderers', () => {
  const Wrapped = hardenReactMarkdown(({ children, components }) => (
    <ReactMarkdown components={components}>{children}</ReactMarkdown>
  ))
  expect(tidy(render(<Wrapped {...policy}>{mixed}</Wrapped>).container.innerHTML)).toBe(
    hardened(mixed, policy),
  )
})

it('judges the srcset of an image when the component brings plugins of its own', () => {
  const Wrapped = hardenReactMarkdown((props) => (
    <ReactMarkdown {...props} rehypePlugins={[rehypeRaw]} />
  ))
  const { container } = render(
    <Wrapped {...policy}>{'<img src="//cdn.example/img/a" srcset="//bad.example/">'}</Wrapped>,
  )
  expect(container.innerHTML).toBe('<img src="https://cdn.example/img/a">')
})

it.each([
  [Hardened],
  [hardenReactMarkdown((props) => <ReactMarkdown {...props} rehypePlugins={[]} />)],
])(
  "shows a caller's renderers and transform only what passed, and trusts the transform",
  (Component) => {
    const seen = []
    const Own = ({ href, src, node }) =>
      void seen.push(href ?? src, node.properties.href ?? node.properties.src)
    const urlTransform = vi.fn((url) => `https://proxy.example/?${url}`)
    render(
      <Component {...policy} components={{ a: Own, img: Own }} urlTransform={urlTransform}>
        {mixed}
      </Component>,
    )
    expect(urlTransform.mock.calls.map(([url]) => url)).toEqual(passing)
    expect(seen).toEqual(passing.flatMap((url) => Array(2).fill(`https://proxy.example/?${url}`)))
  },
)

it('does not trust a transform with a script', () => {
  expect(urlsIn(hardened(mixed, { ...policy, urlTransform: () => ' Java\nScript:x' }))).toEqual([])
})

it('remounts nothing for inline options, and follows a tightened policy at once', () => {
  const Wrapped = hardenReactMarkdown(memo(ReactMarkdown))
  const app = (prefix) => (
    <Wrapped
      {...policy}
      allowedLinkPrefixes={[prefix, /^never/]}
      urlTransform={(url) => url}
      onBlocked={() => {}}
    >
      {mixed}
    </Wrapped>
  )
  const { container, rerender } = render(app('https://docs.example'))
  const before = [...container.querySelectorAll('a, img')]
  rerender(app('https://docs.example'))
  expect(before.map((node) => node.isConnected)).toEqual([true, true])
  rerender(app('https://none.example'))
  expect(container.querySelector('a')).toBeNull()
})

it('calls onBlocked after commit and once for a URL, so it may set state', () => {
  const error = vi.spyOn(console, 'error')
  function App({ text }) {
    const [urls, setUrls] = useState([])
    return (
      <StrictMode>
        <output>{urls.join()}</output>
        <Hardened onBlocked={({ url }) => setUrls((old) => [...old, url])}>{text}</Hardened>
      </StrictMode>
    )
  }
  const { container, rerender } = render(<App text="[a](/a) [a](/a)" />)
  rerender(<App text="[a](/a) [a](/a) [b](/b)" />)
  expect(container.querySelector('output').textContent).toBe('/a,/b')
  expect(error).not.toHaveBeenCalled()
})

it('hears from a component that renders later', async () => {
  const Wrapped = hardenReactMarkdown(MarkdownHooks)
  const onBlocked = vi.fn()
  render(<Wrapped onBlocked={onBlocked}>[a](/a)</Wrapped>)
  await waitFor(() =>
    expect(onBlocked.mock.calls).toEqual([[{ url: '/a', kind: 'link', reason: 'unlisted' }]]),
  )
})

it('lets its own props rule over defaultRehypePlugins', () => {
  const props = {
    ...policy,
    allowedProtocols: ['myapp'],
    rehypePlugins: Object.values(defaultRehypePlugins),
  }
  expect(urlsIn(hardened(`${mixed} [e](myapp:1) <video src="/a">`, props))).toEqual([
    ...passing,
    'myapp:1',
  ])
})

it('does not throw on content in a void element', () => {
  expect(hardened('<svg><input>a</input></svg>', { rehypePlugins: [rehypeRaw] })).toBe(
    '<p><svg><input></input>a</svg></p>',
  )
})

it.each(['', null, undefined])('renders nothing for %j', (text) => {
  expect(hardened(text)).toBe('')
})

it('rejects wrong options, whatever the content', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  expect(() => hardened('', { allowedLinkPrefixes: ['/'] })).toThrow(
    'defaultOrigin is required when',
  )
  expect(() => hardened('', { onBlocked: 1 })).toThrow('`onBlocked` cannot be 1')
  expect(() => hardened('', { limits: { depth: 1 } })).toThrow(
    '`limits.depth` cannot be 1. Pass a number from 0 up for one of maxLength',
  )
})

describe('a component that ignores all our props', () => {
  beforeEach(() => {
    // Each warning shows once for as long as its module lives.
    vi.resetModules()
    vi.useFakeTimers()
  })
  afterEach(() => void vi.useRealTimers())

  async function warningsFor(Component, text) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const Wrapped = (await import('hardmark')).hardenReactMarkdown(Component)
    render(<Wrapped>{text}</Wrapped>)
    vi.runAllTimers()
    return warn.mock.calls.flat()
  }
  const readsComponents = ({ children, components }) => (
    <ReactMarkdown components={components}>{children}</ReactMarkdown>
  )

  it.each([[OldMarkdown], [memo(OldMarkdown)]])('is refused if it is react-markdown 5', (Old) => {
    expect(() => hardenReactMarkdown(Old)).toThrow('Upgrade to version 9')
  })

  it('is warned of if it only renders that', async () => {
    expect(await warningsFor((props) => <OldMarkdown {...props} />, mixed)).toEqual([
      expect.stringContaining('no link or image'),
    ])
  })

  it.each([mixed, 'a', '`[a](b)`'])('is not one that reads any of them, with %j', async (text) => {
    expect(await warningsFor(readsComponents, text)).toEqual([])
  })
})
