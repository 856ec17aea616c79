import { measure } from '../../support/work.js'
import { act, render, waitFor } from '@testing-library/react'
import fc from 'fast-check'
import { hardenReactMarkdown } from 'hardmark'
import Markdown, {
  defaultUrlTransform,
  MarkdownAsync,
  MarkdownHooks,
} from 'hardmark/react-markdown'
import { memo, useState } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { prerenderToNodeStream } from 'react-dom/static'
import * as theirs from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import rehypeSlug from 'rehype-slug'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'
import { describe, expect, it, vi } from 'vitest'
import { awkwardUrl, prefixes } from '../../fuzz/inputs.js'
import { DropIn, finished, live, mount, stream, tidy } from '../../support/render.jsx'
import { workload } from '../../support/workloads.js'

const entry = { as: DropIn }
const withRaw = { ...entry, rehypePlugins: [rehypeRaw] }

it('has no root element, unless it gets the `className` of react-markdown 9', () => {
  expect(renderToStaticMarkup(<Markdown>a</Markdown>)).toBe('<p>a</p>')
  expect(renderToStaticMarkup(<Markdown className="b">a</Markdown>)).toBe(
    '<div class="b"><p>a</p></div>',
  )
  expect(renderToStaticMarkup(<Markdown />)).toBe('')
})

it('has the defaults of a chat, reports what it blocks, and checks its options', () => {
  const onBlocked = vi.fn()
  expect(finished('[a](tel:1) ![b](https://a.example/)', { ...entry, onBlocked })).toBe(
    '<p><a href="tel:1" ↗>a</a> <span blocked-image>[Image blocked: b]</span></p>',
  )
  expect(onBlocked.mock.calls).toEqual([
    [{ url: 'https://a.example/', kind: 'image', reason: 'unlisted' }],
  ])
  expect(() => renderToStaticMarkup(<Markdown allowBlob="no" />)).toThrow('allowBlob')
})

it('repairs, and mends the end while streaming', () => {
  expect(finished('2*3*4 List<String>', withRaw)).toBe('<p>2*3*4 List&lt;String&gt;</p>')
  expect(live('a **b', entry)).toBe('<p>a <strong>b</strong></p>')
  expect(finished('> [!TIP]\n> a', entry)).toMatch(/Tip<\/p><p>a<\/p>/)
})

it('shows HTML as it was written if no plugin parses it', () => {
  const text = '<div>\na <x> b\n</div>'
  const { container } = render(<Markdown rehypePlugins={[rehypeSlug]}>{text}</Markdown>)
  expect(container.textContent).toBe(text)
})

it('takes the half positions that rehype-raw leaves with no sanitizer after it', () => {
  expect(stream('- a\n</x>\n\r\n', withRaw).frames.join()).not.toContain('recovered')
})

it('keeps blocks inside HTML that rehype-raw leaves open, while streaming', () => {
  const { last } = stream('<details>\n\na\n\nb\n\n</details>\n\nc\n\nd', withRaw)
  expect(last).toBe('<details><p>a</p><p>b</p></details><p>c</p><p>d</p>')
})

describe.each([
  ['no plugin', () => ({})],
  ['rehype-raw', () => withRaw],
  ['a new plugin on each render', () => ({ remarkPlugins: [remarkGfm, () => () => {}] })],
  ['that beside one with syntax', () => ({ remarkPlugins: [[remarkMath, {}], () => () => {}] })],
  ['a new `urlTransform`', () => ({ urlTransform: (url) => `${url}#a` })],
])('with %s', (_, makeProps) => {
  const text = `<hr>\n\n[a](/b)\n\n${workload('answer', 8000).replaceAll('$', '')}Last`

  it.each([true, false])(
    'settled text is not parsed again, if isStreaming is %s',
    (isStreaming) => {
      const view = mount({ ...entry, isStreaming })
      expect(measure(() => view.show(text, makeProps())).parsed).toBeGreaterThan(8000)
      view.show(`${text} one`, makeProps())
      expect(measure(() => view.show(`${text} one *two*`, makeProps())).parsed).toBeLessThan(100)
    },
  )

  it('a settled block keeps its `node`, so `memo` skips it', () => {
    const Paragraph = vi.fn(({ children }) => <p>{children}</p>)
    const view = mount({
      ...entry,
      components: { p: memo(Paragraph, (a, b) => a.node === b.node) },
    })
    view.live(text, makeProps())
    expect(Paragraph.mock.calls.length).toBeGreaterThan(10)
    Paragraph.mockClear()
    view.live(`${text} *word*`, makeProps())
    expect(view.show(`${text} *word*`, makeProps())).toContain('<em>word</em>')
    expect(Paragraph).toHaveBeenCalledTimes(1)
  })
})

describe.each([entry, {}])('a new plugin in %o', (props) => {
  const append = (value) => () => (tree) =>
    void tree.children[0].children.push({ type: 'text', value })

  it.each([true, false])('takes effect on settled text, if isStreaming is %s', (isStreaming) => {
    const view = mount({ ...props, isStreaming })
    for (const value of '123')
      expect(view.show('a\n\nb', { remarkPlugins: [append(value)] })).toContain(`<p>a${value}</p>`)
  })

  it('is parsed anew if its syntax differs', () => {
    const view = mount(props)
    const lists = [
      [],
      [remarkMath],
      [[remarkMath, { singleDollarTextMath: false }]],
      [{ plugins: [remarkMath] }],
      [
        function () {
          this.use(remarkMath)
        },
      ],
    ]
    const hasCode = lists.map((list) =>
      view.live('$a$\n\nb', { remarkPlugins: [...list, append('')] }).includes('<code'),
    )
    expect(hasCode).toEqual([false, true, false, true, true])
  })
})

describe.each([
  ['no plugin', {}],
  ['rehype-raw', { rehypePlugins: [rehypeRaw] }],
])('after a stream with %s, code blocks are numbered in order', (_, props) => {
  const text = 'One\n\n```js\na\n```\n\nTwo\n\n```\nb\n```\n\n- Three\n  ```py\n  c\n  ```\n'

  function numbersAfterStream(Message) {
    const view = render(null)
    for (const part of prefixes(text, [2])) view.rerender(<Message text={part} isStreaming />)
    view.rerender(<Message text={text} />)
    return Array.from(view.container.querySelectorAll('code'), ({ title }) => title).join()
  }

  it('by a renderer that counts its calls in one render', () => {
    function Message({ text: children, isStreaming }) {
      let count = 0
      const components = { code: () => <code title={count++} /> }
      return <Markdown {...props} {...{ children, components, isStreaming }} />
    }
    expect(numbersAfterStream(Message)).toBe('0,1,2')
  })

  it('by a renderer that counts its mounts', () => {
    let count = 0
    function Code() {
      const [number] = useState(() => count++)
      return <code title={number} />
    }
    const Message = ({ text: children, isStreaming }) => (
      <Markdown {...props} components={{ code: Code }} {...{ children, isStreaming }} />
    )
    expect(numbersAfterStream(Message)).toBe('0,1,2')
  })
})

it('transforms URLs as react-markdown does by default', () => {
  const url = fc.oneof(
    awkwardUrl,
    fc.string({ unit: fc.constantFrom('a', 'irc', ':', '/', '?', '#') }),
  )
  const property = fc.property(url, (it) => {
    expect(defaultUrlTransform(it)).toBe(theirs.defaultUrlTransform(it))
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
})

describe('an async plugin', () => {
  const later = () => async (tree) => void tree.children.push({ type: 'text', value: '!' })
  const props = { rehypePlugins: [later], children: '![a](https://a.example/)' }
  const expected = '<p><span blocked-image>[Image blocked: a]</span></p>!'

  it('gets a warning that names the way out', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    expect(render(<Markdown {...props} />).container.textContent).toBe(props.children)
    expect(warn.mock.calls.join()).toMatch(/async.*MarkdownHooks.*MarkdownAsync/)
  })

  const shows = {
    MarkdownAsync: async (given) => renderToStaticMarkup(await MarkdownAsync(given)),
    async MarkdownHooks(given) {
      const { container } = render(<MarkdownHooks {...given} fallback="Wait" />)
      expect(container.textContent).toBe('Wait')
      await waitFor(() => expect(container.textContent).not.toBe('Wait'))
      await act(async () => {})
      return container.innerHTML
    },
  }

  describe.each(Object.entries(shows))('in %s', (_, show) => {
    it('runs before the policy', async () => {
      const onBlocked = vi.fn()
      expect(tidy(await show({ ...props, onBlocked }))).toBe(expected)
      expect(onBlocked).toHaveBeenCalledTimes(1)
    })

    it('has the limits, the repairs and the mended end', async () => {
      const onRecover = vi.fn()
      const children = `${'>'.repeat(2000)} a\n\n2*3*4 **b`
      const html = await show({ remarkPlugins: [later], children, onRecover, isStreaming: true })
      expect(html).toMatch(/recovered">(&gt;){2000} a<.*2\*3\*4 <strong>b<\/strong>.*!/s)
      expect(onRecover).toHaveBeenCalledTimes(1)
    })

    it('loses no text if it fails', async () => {
      const onRecover = vi.fn()
      const rehypePlugins = [() => () => Promise.reject(new Error('No'))]
      expect(await show({ rehypePlugins, children: '*a*', onRecover })).toContain('>*a*<')
      expect(onRecover.mock.calls[0][0].reason).toBe('error')
    })
  })

  it('never shows an older text after a newer one, in `MarkdownHooks`', async () => {
    const waiting = []
    const rehypePlugins = [() => () => new Promise((resolve) => waiting.push(resolve))]
    const view = render(null)
    for (const children of ['a', 'b'])
      await act(async () => view.rerender(<MarkdownHooks {...{ children, rehypePlugins }} />))
    for (const resolve of waiting.toReversed()) await act(async () => resolve())
    expect([waiting.length, view.container.textContent]).toEqual([2, 'b'])
  })

  it('works in the HOC around `MarkdownHooks`', async () => {
    const Hardened = hardenReactMarkdown(theirs.MarkdownHooks)
    const { container, findByText } = render(<Hardened {...props} />)
    await findByText(/blocked/)
    expect(tidy(container.innerHTML)).toBe(expected)
  })

  it('works in the HOC around `MarkdownAsync`', async () => {
    const Hardened = hardenReactMarkdown(theirs.MarkdownAsync)
    const { prelude } = await prerenderToNodeStream(<Hardened {...props} />)
    expect(tidy((await prelude.toArray()).join('').replaceAll('<!-- -->', ''))).toBe(expected)
  })
})
