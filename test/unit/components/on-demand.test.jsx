import { act, render } from '@testing-library/react'
import { StrictMode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import { afterEach, describe, expect, it, vi } from 'vitest'
import * as server from 'hardmark'
import { math as serverMath } from 'hardmark/math'
import withKatex from '../../../src/plugins/math/with-katex.js'

/** The library as a browser's bundle has it. The test decides when each part arrives. */
async function openPage() {
  vi.resetModules()
  const idle = []
  vi.stubGlobal('requestIdleCallback', (callback) => idle.push(callback))
  const requests = []
  const importing = (name, value) => () =>
    new Promise((resolve, reject) => {
      requests.push({ name, arrive: () => resolve({ default: value }), reject })
    })
  const { htmlParser, preloadHtml } = await import('../../../src/markdown/html-parser.js')
  const { typesetter } = await import('../../../src/plugins/math/typesetter.js')
  Object.assign(htmlParser, { value: undefined, importIt: importing('html', rehypeRaw) })
  Object.assign(typesetter, { value: undefined, importIt: importing('math', withKatex) })

  const { StreamingMarkdown } =
    await import('../../../src/components/streaming/streaming-markdown.js')
  const { math, preloadMath } = await import('hardmark/math')
  const plugins = { math }
  return {
    Message: (props) => <StreamingMarkdown plugins={plugins} {...props} />,
    preload: { html: preloadHtml, math: preloadMath },
    idle,
    asked: () => requests.map(({ name }) => name),
    arrive: () => act(async () => requests.at(-1).arrive()),
    fail: () => act(async () => requests.at(-1).reject(new Error('offline'))),
  }
}

const Complete = (props) => <server.StreamingMarkdown plugins={{ math: serverMath }} {...props} />
const complete = (text, props) => render(<Complete {...props}>{text}</Complete>).container.innerHTML

afterEach(() => {
  vi.unstubAllGlobals()
  vi.useRealTimers()
})

describe.each([
  ['html', '<span title="a">b</span>', 'span[title]'],
  ['math', '$x^2$', '.katex'],
])('the %s part', (name, source, selector) => {
  const text = `# One\n\n${source}\n\n**Two**`

  it.each([false, true])(
    'shows source until it arrives, with isStreaming=%s',
    async (isStreaming) => {
      const { Message, asked, arrive } = await openPage()
      const onRecover = vi.fn()
      const message = <Message {...{ isStreaming, onRecover }}>{text}</Message>
      const { container } = render(<StrictMode>{message}</StrictMode>)
      const others = [...container.querySelectorAll('h1, strong')]
      expect([container.textContent, asked()]).toEqual([`One\n${source}\nTwo`, [name]])

      await arrive()
      expect(container.innerHTML).toBe(complete(text, { isStreaming }))
      expect(others.map(({ isConnected }) => isConnected)).toEqual([true, true])
      expect(onRecover).not.toHaveBeenCalled()
    },
  )

  it('is tried once by each message if it fails, and then mends them all', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { Message, asked, arrive, fail } = await openPage()
    const first = render(<Message isStreaming>{text}</Message>)
    await fail()
    first.rerender(<Message isStreaming>{`${text} ${source} `}</Message>)
    expect([first.container.textContent, asked()]).toEqual([
      expect.stringContaining(source),
      [name],
    ])
    expect(warn.mock.calls.join()).toContain('offline')

    render(<Message>{text}</Message>)
    await arrive()
    expect(first.container.querySelectorAll(selector)).toHaveLength(2)
  })

  it('is in the first render after its preload, which rejects if it fails', async () => {
    const { Message, preload, arrive, fail } = await openPage()
    const failure = preload[name]().catch(String)
    await fail()
    expect(await failure).toContain('offline')
    await Promise.all([preload[name](), arrive()])
    expect(render(<Message>{text}</Message>).container.querySelector(selector)).not.toBeNull()
  })

  it('renders no message again that has not missed it', async () => {
    const { Message, preload, arrive } = await openPage()
    const components = { h1: vi.fn(() => null) }
    const view = render(
      <Message {...{ components }} isStreaming>
        {'# One\n\nTwo'}
      </Message>,
    )
    await Promise.all([preload[name](), arrive()])
    view.rerender(<Message {...{ components }}>{text}</Message>)
    expect(view.container.querySelector(selector)).not.toBeNull()
    expect(components.h1).toHaveBeenCalledTimes(1)
  })

  it('is source in a string that a browser renders without it', async () => {
    const { Message } = await openPage()
    document.body.replaceChildren()
    render(<Message>Another message</Message>)
    const markup = renderToString(<Message>{text}</Message>)
    expect(new DOMParser().parseFromString(markup, 'text/html').body.textContent).toContain(source)
  })

  describe('on a page from a server', () => {
    async function hydrate() {
      const page = await openPage()
      const container = document.body.appendChild(document.createElement('div'))
      container.innerHTML = renderToString(<Complete>{text}</Complete>)
      // The server and the browser space a style differently.
      const markupNow = () => container.innerHTML.replace(/ style="[^"]*"/g, '')
      const [markup, node] = [markupNow(), container.querySelector(selector)]
      const errors = []
      const onRecoverableError = (error) => errors.push(error)
      vi.useFakeTimers({ toFake: ['setTimeout'] })
      const root = await act(async () =>
        hydrateRoot(container, <page.Message>{text}</page.Message>, { onRecoverableError }),
      )
      const expectSame = () => expect([markupNow(), errors]).toEqual([markup, []])
      const update = (next) => act(async () => root.render(<page.Message>{next}</page.Message>))
      return { ...page, container, node, expectSame, update }
    }

    it('hydrates the same nodes when it arrives', async () => {
      const { node, expectSame, arrive, update } = await hydrate()
      expectSame()
      await arrive()
      expectSame()
      await update(`${text} more`)
      expect(node.isConnected).toBe(true)
    })

    it('keeps the markup if it is late, and takes over when it arrives', async () => {
      const { container, expectSame, arrive, update } = await hydrate()
      await act(() => vi.advanceTimersByTimeAsync(10_000))
      await update(text)
      expectSame()
      await arrive()
      expectSame()
      await update(`${text} more`)
      expect(container.innerHTML).toBe(complete(`${text} more`))
    })

    it('keeps the markup if it fails, until the text changes', async () => {
      vi.spyOn(console, 'warn').mockImplementation(() => {})
      const { container, expectSame, fail, update } = await hydrate()
      await fail()
      await update(text)
      expectSame()
      await update(`${text} more`)
      expect(container.textContent).toBe(`One\n${source}\nTwo more`)
    })
  })
})

it('counts no URL in a block that waits', async () => {
  const { Message, arrive } = await openPage()
  const onBlocked = vi.fn()
  const text = '[a](https://a.example/) ![b](https://b.example/) <img src="https://c.example/">'
  const { container } = render(<Message onBlocked={onBlocked}>{text}</Message>)
  expect([container.textContent, container.querySelector('a, img')]).toEqual([text, null])
  expect(onBlocked).not.toHaveBeenCalled()
  await arrive()
  expect(onBlocked).toHaveBeenCalledTimes(2)
})

it('gives the same frames while it waits, however the text arrives', async () => {
  const { Message } = await openPage()
  const text =
    'a <b>b</b>\n\n<details>\n\n- c <span>d</span> e f\n\n</details>\n\ng[^1]\n\n[^1]: <u>h</u>'
  const view = render(null)
  const markup = ({ container }) => container.innerHTML.replace(/_r_\w+_-/g, '')
  for (let end = 1; end <= text.length + 1; end++) {
    const message = <Message isStreaming={end <= text.length}>{text.slice(0, end)}</Message>
    view.rerender(message)
    expect(markup(view)).toBe(markup(render(message)))
  }
})

it.each([
  ['Plain **words**, `<div>`, List<String> and a<br>b', []],
  ['~~~html\n<div class="a', []],
  ['See <a href="https://a.exa', ['html']],
  ['<details', ['html']],
  ['It is \\(x +', ['math']],
])('asks for a part at its first sign: %j', async (text, expected) => {
  const { Message, asked } = await openPage()
  const view = render(null)
  for (let end = 1; end <= text.length; end++)
    view.rerender(<Message isStreaming>{text.slice(0, end)}</Message>)
  expect(asked()).toEqual(expected)
})

it('asks for KaTeX when the page is idle, before any message', async () => {
  const { idle, asked } = await openPage()
  expect(asked()).toEqual([])
  for (const callback of idle) callback()
  expect(asked()).toEqual(['math'])
})

it("knows a caller's rehype-raw once the parser has loaded", async () => {
  const { Message, arrive } = await openPage()
  const props = { rehypePlugins: [rehypeRaw, rehypeSanitize] }
  const { container } = render(<Message {...props}>{'a<br>b'}</Message>)
  await arrive()
  expect(container.innerHTML).toContain('a<br>b')
})
