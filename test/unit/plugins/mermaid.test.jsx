import { StreamingMarkdown } from 'hardmark'
import { createMermaidPlugin, mermaid } from 'hardmark/mermaid'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'
import { mayFetch } from '../../../src/plugins/mermaid/guard.js'
import { quoteLabels } from '../../../src/plugins/mermaid/quote-labels.js'
import { prepareSource } from '../../../src/plugins/mermaid/source.js'
import { fenced, ordinaryDiagrams } from '../../support/diagrams.js'
import { mount } from '../../support/render.jsx'

vi.mock('mermaid', () => {
  throw new Error('offline')
})

it('shows the source on the server', () => {
  const message = <StreamingMarkdown plugins={{ mermaid }}>{fenced('pie')}</StreamingMarkdown>
  expect(renderToString(message)).toMatch(/<code class="language-mermaid"[^>]*>pie\n/)
})

it('leaves the source showing if Mermaid fails to load, and warns', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const view = mount({ plugins: { mermaid } })
  view.show(fenced('pie'))
  await vi.waitFor(() => expect(warn.mock.calls.join()).toContain('Mermaid failed to load'))
  expect(view.container.textContent).toBe('pie\n')
})

it("gives way to a caller's own renderer", () => {
  const props = { plugins: { mermaid }, codeRenderers: { mermaid: ({ code }) => code } }
  expect(mount(props).show(fenced('pie'))).toBe('pie')
})

it('names a wrong option', () => {
  expect(() => createMermaidPlugin({ themes: 'dark' })).toThrow(/`themes` cannot be "dark"/)
})

it.each([
  ['characters', (count) => `pie${' '.repeat(count - 3)}`, 10_000],
  ['arrows', (count) => `graph${' a-->b;'.repeat(count)}`, 200],
  ['lines', (count) => `graph${'\na'.repeat(count - 1)}`, 400],
])('has a limit on %s', (_, make, most) => {
  expect([prepareSource(make(most)), prepareSource(make(most + 1))]).toEqual([
    make(most),
    undefined,
  ])
})

it.each([
  ['A[Start (now)] --> B', 'A["Start (now)"] --> B'],
  ['A(f(x)) --> B{a[0] > 1?}', 'A("f(x)") --> B{"a[0] > 1?"}'],
  ['A((One (1))) --- B[(Store (main))];', 'A(("One (1)")) --- B[("Store (main)")];'],
  ['A -->|Yes (mostly)| B[Say "hi"]:::c', 'A -->|"Yes (mostly)"| B["Say #quot;hi#quot;"]:::c'],
  ['A[(optional) step] & B["f(x) --> y"]', 'A["(optional) step"] & B["f(x) --> y"]'],
  ['subgraph s [Outer (a)]', 'subgraph s ["Outer (a)"]'],
  ['subgraph Outer (a)', 'subgraph "Outer (a)"'],
  ['시작[시작 (지금)]', '시작["시작 (지금)"]'],
  ['style A fill:rgb(1,2,3)', 'style A fill:rgb(1,2,3)'],
])('quotes the labels of %s', (line, expected) => {
  expect(quoteLabels(`flowchart TD\n  ${line}`)).toBe(`flowchart TD\n  ${expected}`)
})

it.each([
  'url#40;a',
  'url&lpar;a',
  '&#x75rl(a',
  'url#38;#35;40;a',
  'u<b>rl(a',
  'style A fill: u r l (a',
  'A@{ "i\\\n  mg": a }',
])('sees a request in %j', (source) => expect(mayFetch(source)).toBe(true))

it('sees none in ordinary diagrams', () => {
  expect(
    [...ordinaryDiagrams, 'graph\nA[Fetch the URL (once)\\nThen stop]'].filter(mayFetch),
  ).toEqual([])
})
