import { measure, work } from '../../support/work.js'
import { act, render } from '@testing-library/react'
import fc from 'fast-check'
import { StreamingMarkdown, useIsIncomplete } from 'hardmark'
import { colorChips, linkRules } from 'hardmark/rehype'
import { startTransition, StrictMode, Suspense, use, useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { chunkSizes, markdown, prefixes } from '../../fuzz/inputs.js'
import { finished, live, mount, policy } from '../../support/render.jsx'
import { runs } from '../../support/sample.js'
import { workload } from '../../support/workloads.js'

const counting =
  (Tag) =>
  ({ node: _, ...props }) => (work.rendered++, (<Tag {...props} />))
const components = Object.fromEntries(
  ['p', 'li', 'tr', 'td', 'a', 'strong', 'code', 'h2'].map((name) => [name, counting(name)]),
)

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))

const indent = (text, prefix) => text.trimEnd().replace(/^/gm, prefix) + '\n'
const body = (shape, size, seed) => workload(shape, size, seed).replace(/^```ts\n|```\n$/g, '')

it.each([
  ['an answer', '', (text) => text, 'answer'],
  ['a fence', '```ts\n', (text) => text, 'code'],
  ['a fence in a list', '- ```ts\n', (text) => indent(text, '  '), 'code'],
  ['a fence less indented than its item', '- ```ts\n', (text) => text.replace(/^ +/gm, ''), 'code'],
])('costs no more for a token of %s after 20 KB than after 2 KB', (_, opening, change, shape) => {
  function costAfter(size) {
    const start = opening + change(body(shape, size, 1))
    const more = prefixes(change(body(shape, 1000, 2)), [16])
    const view = mount({ components, rehypePlugins: [linkRules, colorChips] })
    const first = measure(() => view.live(start))
    view.live(start + more[6])
    return { ...measure(() => more.slice(7).forEach((part) => view.live(start + part))), first }
  }
  const [short, long] = [costAfter(2000), costAfter(20_000)]
  // The first frame shows that the counting works.
  expect(Math.min(short.first.parsed, short.first.sanitized)).toBeGreaterThan(0)
  for (const name of Object.keys(work))
    expect(long[name], name).toBeLessThanOrEqual(short[name] * 1.5)
})

describe.each([
  ['plain words', 'Some *first* words and', ' then, more words.'],
  ['words with harmless marks', 'Some', ' snake_case, ~5 & $6 #7'],
  ['open bold', '- Some **first', ' and more'],
  ['an open code span', 'Run `npm', ' run a_b'],
  ['the text of a link', 'See [the', ' manual'],
  ['a heading', '## A', ' title'],
  ['a cell', '|a|b|\n|-|-|\n| one', ' and two'],
  ['Japanese', '**注意**：これは', '例です。'],
  ['the end of an item, and the marker of the next', '- one', ' and two\n- '],
  ['a line of indented code', '    first', '(a, b) + 1'],
  ['lines of a fence', '```js\nfirst()\n', 'second(`a`)\nthird'],
  ['lines of a fence in a list', '- ```js\n  first', '()\n    second()\n  '],
])('at the tip, %s', (_, start, more) => {
  function add(props) {
    const view = mount(props)
    const first = measure(() => view.live(start))
    expect(Math.min(first.parsed, first.sanitized)).toBeGreaterThan(0)
    const cost = measure(() => view.live(start + more))
    expect(view.live(start + more)).toBe(live(start + more, props))
    return cost
  }

  it('passes by the parser and the stages', () => {
    expect(add({})).toMatchObject({ parsed: 0, sanitized: 0 })
  })

  it("passes by the parser, and not by a caller's plugin", () => {
    const plugin = vi.fn()
    const cost = add({ remarkPlugins: [() => plugin] })
    // Before, after, and in the fresh mount.
    expect([cost.parsed, plugin.mock.calls.length]).toEqual([0, 3])
  })
})

it('parses a line of indented code, and not those before it', () => {
  const start = '    a = 1\n'.repeat(100)
  const view = mount()
  view.live(start)
  expect(measure(() => view.live(`${start}    b`)).parsed).toBeLessThan(40)
})

it('parses a message that is finished from the start once, and lets it go on later', () => {
  const text = workload('answer', 4000)
  const view = mount({ components })
  expect(measure(() => view.show(text)).parsed).toBe(text.length)
  expect(measure(() => view.live(`${text}More`)).rendered).toBe(1)
})

it.each(['![a](data:image/png;base64,', '![a][r]\n\n[r]: data:image/png;base64,'])(
  'parses nothing for more of the URL after %j',
  (start) => {
    const view = mount()
    const url = 'Ab+/'.repeat(100)
    view.live(start + url)
    expect(measure(() => view.live(start + url + url)).parsed).toBe(0)
    view.live(`${start}${url}${url}${start.includes('(') ? ')' : '\n'}`)
    expect(view.container.querySelector('img').src).toBe(`data:image/png;base64,${url}${url}`)
  },
)

it.each([
  ['a late definition', '[r]: /r\n', 'a[href="/r"]'],
  ['a late footnote', '[^n]: Note.\n', 'sup a'],
])('renders again only the block that %s changes', (_, definition, selector) => {
  const text = `See [r] and[^n].\n\n${workload('answer', 4000)}`
  const view = mount({ components })
  view.live(text)
  const cost = measure(() => view.live(text + definition))
  expect(view.container.querySelector(selector)).not.toBeNull()
  expect(cost.rendered).toBeLessThan(10)
})

it('leaves settled blocks alone at the end of the stream', () => {
  const text = `${workload('answer', 10_000)}Last **words**`
  const view = mount({ components })
  view.live(text)
  const nodes = [...view.container.querySelectorAll('*')]
  const cost = measure(() => view.show(text))
  expect(cost.parsed).toBeLessThan(50)
  expect(cost.rendered).toBeLessThan(3)
  expect(nodes.filter((node) => !node.isConnected)).toEqual([])
})

it("renders no settled block again for a plugin's full pass", () => {
  const text = `${workload('answer', 5000)}Last`
  const view = mount({ components, rehypePlugins: [() => () => {}] })
  prefixes(text, [200]).forEach((part) => view.live(part))
  expect(measure(() => view.show(text)).rendered).toBe(0)
})

it('does no work for equal inline props and new callbacks, and no parsing for a new renderer', () => {
  const plugin = () => () => {}
  const inline = () => ({
    ...structuredClone(policy),
    allowedImagePrefixes: [/a/],
    allowedTags: { a: ['b'] },
    components: { ...components },
    rehypePlugins: [[plugin, { a: [1] }]],
    limits: { maxDepth: 9 },
    translations: { copied: 'a' },
    onBlocked() {},
    onRecover() {},
    linkSafety: { enabled: true, onLinkCheck() {} },
  })
  const text = workload('answer', 2000)
  const view = mount()
  view.live(text, inline())
  expect(measure(() => view.live(text, inline()))).toMatchObject({
    parsed: 0,
    sanitized: 0,
    rendered: 0,
  })
  expect(measure(() => view.live(text, { ...inline(), components: { p: 'div' } })).parsed).toBe(0)
  expect(view.container.querySelector('p')).toBeNull()
})

it('notices a list that is changed in place between two tokens', () => {
  const allowedImagePrefixes = ['https://cdn.example/']
  const view = mount({ allowedImagePrefixes })
  expect(view.live('![a](https://cdn.example/a) b')).toContain('<img')
  allowedImagePrefixes.pop()
  expect(view.live('![a](https://cdn.example/a) b c')).not.toContain('<img')
})

it('shows in each frame what a fresh mount does, through edits and changed props', () => {
  const variants = [
    {},
    policy,
    { rawHtml: false },
    { allowedTags: { plan: [], lit: [] }, literalTagContent: ['lit'] },
    { controls: true, dir: 'auto' },
    { components, disallowedElements: ['em'] },
  ]
  // Ids are each mount's own, and the DOM keeps attributes in the order in which they came.
  const withoutIds = (html) =>
    html.replace(/_r_\w+_-/g, '').replace(/( [\w-]+="[^"]*")+/g, (all) =>
      all
        .split(/(?<=")(?= )/)
        .toSorted()
        .join(''),
    )
  const property = fc.property(
    markdown,
    chunkSizes,
    fc.infiniteStream(fc.nat(40)),
    (text, sizes, choices) => {
      const view = mount()
      let props = {}
      for (const part of prefixes(
        text,
        sizes.map((size) => size + 3),
      )) {
        const choice = choices.next().value
        props = variants[choice] ?? props
        const shown =
          choice > 36
            ? `${part.slice(0, part.length >> 1)}*\n${part.slice(part.length >> 1)}`
            : part
        const fresh = mount()
        expect(withoutIds(view.live(shown, props))).toBe(withoutIds(fresh.live(shown, props)))
        fresh.unmount()
      }
      view.unmount()
    },
  )
  fc.assert(property, { seed: 1, numRuns: runs(80) })
})

describe('useIsIncomplete', () => {
  const flagged = (Tag) =>
    function Flagged({ children }) {
      return <Tag title={String(useIsIncomplete())}>{children}</Tag>
    }
  const props = {
    allowedTags: { plan: [] },
    components: { p: flagged('p'), code: flagged('code'), plan: flagged('div') },
  }

  it.each([
    ['a\n\nb', 'false true'],
    ['a `b`', 'true true'],
    ['a\n\n', 'false'],
    ['```\na', 'true'],
    ['```\na\nb\n```', 'false'],
    ['- ```\n  a\n  ```\n- `b`', 'false true'],
    ['<plan>\na\n\n', 'true true'],
    ['<plan>\na\n</plan>', 'false false'],
  ])('in %j', (text, expected) => {
    const view = mount(props)
    const flags = () =>
      Array.from(view.container.querySelectorAll('[title]'), ({ title }) => title).join(' ')
    prefixes(text, [1]).forEach((part) => view.live(part))
    expect(flags()).toBe(expected)
    view.show(text)
    expect(flags()).toBe(expected.replaceAll('true', 'false'))
  })
})

it('reports once under StrictMode, and hydrates without a warning', async () => {
  const onBlocked = vi.fn()
  const text = `${workload('answer', 3000)}![a](/a) b[^n]\n\n[^n]: Note **open`
  const app = (children) => (
    <StrictMode>
      <StreamingMarkdown isStreaming onBlocked={onBlocked}>
        {children}
      </StreamingMarkdown>
    </StrictMode>
  )
  const container = Object.assign(document.createElement('div'), {
    innerHTML: renderToString(app(text)),
  })
  const markup = container.innerHTML
  expect(onBlocked).not.toHaveBeenCalled()

  const root = await act(() =>
    hydrateRoot(container, app(text), { onRecoverableError: console.error }),
  )
  expect(container.innerHTML).toBe(markup)
  await act(() => root.render(app(`${text} more`)))
  expect(onBlocked).toHaveBeenCalledTimes(1)
  expect(console.error).not.toHaveBeenCalled()
})

it.each(['a\uD83D b', '`\uDE00`', '![\uD83D](#a) \uD83D'])(
  'hydrates the lone surrogate in %j',
  async (text) => {
    const message = <StreamingMarkdown>{text}</StreamingMarkdown>
    const innerHTML = Buffer.from(renderToString(message)).toString()
    const container = Object.assign(document.createElement('div'), { innerHTML })
    await act(() => hydrateRoot(container, message, { onRecoverableError: console.error }))
    expect(container.textContent).toContain('\uFFFD')
    expect(console.error).not.toHaveBeenCalled()
  },
)

it('is not misled by a render that React abandons', async () => {
  const never = new Promise(() => {})
  const onBlocked = vi.fn()
  let setText
  function App() {
    const [text, set] = useState('a\n\nb')
    setText = set
    return (
      <Suspense>
        <StreamingMarkdown isStreaming controls={false} onBlocked={onBlocked}>
          {text}
        </StreamingMarkdown>
        <Gate text={text} />
      </Suspense>
    )
  }
  const Gate = ({ text }) => (text.includes('!') ? use(never) : null)
  const { container } = render(<App />)
  const first = container.querySelector('p')

  await act(async () => startTransition(() => setText('a\n\n# ![c](/c)\n\nd')))
  await act(async () => setText('a\n\nb e'))
  expect(container.firstChild.innerHTML.replaceAll('\n', '')).toBe(finished('a\n\nb e'))
  expect(first.isConnected).toBe(true)
  expect(onBlocked).not.toHaveBeenCalled()
})
