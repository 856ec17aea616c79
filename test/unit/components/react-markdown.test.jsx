import { measure } from '../../support/work.js'
import { render } from '@testing-library/react'
import fc from 'fast-check'
import { hardenReactMarkdown } from 'hardmark'
import Markdown, { defaultUrlTransform } from 'hardmark/react-markdown'
import { useState } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { prerenderToNodeStream } from 'react-dom/static'
import * as theirs from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import rehypeSlug from 'rehype-slug'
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

it.each([entry, withRaw])('neither parses nor renders settled text again', (props) => {
  const p = vi.fn(({ children }) => <p>{children}</p>)
  const view = mount({ ...props, components: { p } })
  const text = `<hr>\n\n${workload('answer', 8000)}Last`
  expect(measure(() => view.live(text)).parsed).toBeGreaterThan(8000)
  p.mockClear()
  expect(measure(() => view.live(`${text} *word*`)).parsed).toBeLessThan(100)
  view.show(`${text} *word*`)
  expect(p.mock.calls.length).toBeLessThan(3)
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
    expect(warn.mock.calls.join()).toMatch(
      /async.*hardenReactMarkdown.*MarkdownHooks.*MarkdownAsync/,
    )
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
