import { waitFor } from '@testing-library/react'
import { StreamingMarkdown } from 'hardmark'
import { createMermaidPlugin, mermaid } from 'hardmark/mermaid'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'
import { toPicture } from '../../../src/plugins/mermaid/picture.js'
import { mendFlowchart } from '../../../src/plugins/mermaid/mend-flowchart.js'
import { mendLines } from '../../../src/plugins/mermaid/mend-lines.js'
import { prepareSource } from '../../../src/plugins/mermaid/source.js'
import { longAnswers, realAnswers } from '../../support/corpus.js'
import { fenced, ordinaryDiagrams } from '../../support/diagrams.js'
import { mount } from '../../support/render.jsx'

const network = vi.hoisted(() => ({ isUp: false, failures: 0, draw: undefined }))
const drawn = () => ({ svg: '<svg viewBox="0 0 9 9"></svg>' })

vi.mock('mermaid', () => ({
  createMermaid() {
    if (network.isUp) {
      return { initialize() {}, render: async () => network.draw() }
    }
    network.failures++
    throw new Error('offline')
  },
}))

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
  ['statements', (count) => `graph${';a'.repeat(count - 1)}`, 400],
  ['a line of styles', (count) => `graph\nstyle${':'.repeat(count)}`, 299],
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
  ['A -->|x|> B -.->|y (z)|> C', 'A -->|"x"| B -.->|"y (z)"| C'],
  ['A["a|b|> c"] ==>|d|>B', 'A["a|b|> c"] ==>|"d"|B'],
  ['A -->|Yes (mostly)| B[Say "hi"]:::c', 'A -->|"Yes (mostly)"| B["Say #quot;hi#quot;"]:::c'],
  ['A[(optional) step] & B["f(x) --> y"]', 'A["(optional) step"] & B["f(x) --> y"]'],
  ['subgraph s [Outer (a)]', 'subgraph s ["Outer (a)"]'],
  ['subgraph Outer (a)', 'subgraph "Outer (a)"'],
  ['시작[시작 (지금)]', '시작["시작 (지금)"]'],
  ['style A fill:rgb(1,2,3)', 'style A fill:rgb(1,2,3)'],
])('quotes the labels of %s', (line, expected) => {
  expect(mendFlowchart(`flowchart TD\n  ${line}`)).toBe(`flowchart TD\n  ${expected}`)
})

it.each([
  ['A --> B %% why', 'A --> B'],
  ['A --> B;%% why: "this"', 'A --> B'],
  ['A["50 %% off"] --> B[1 %% 2]', 'A["50 %% off"] --> B[1 %% 2]'],
  ['甲->>乙：注意：好', '甲->>乙:注意：好'],
  ['"甲：乙" ： 5', '"甲：乙" : 5'],
  ['A->>B: 注意：好', 'A->>B: 注意：好'],
])('mends the comment or the colon of %s', (line, expected) => {
  expect(mendLines(`graph\n${line}\nC`)).toBe(`graph\n${expected}\nC`)
})

it.each([
  ['semicolons', (names) => `graph;${names.join(';')}`],
  ['ampersands', (names) => `graph\n${names.join('&')}`],
  ['spaces', (names) => `block\n${names.join(' ')}`],
  ['labels', (names) => `block\n${names.join('["a"]')}`],
])('counts nodes that are parted by %s', (_, join) => {
  const sourceOf = (length) => join(Array.from({ length }, (_name, index) => `n${index}`))
  expect([prepareSource(sourceOf(300)), prepareSource(sourceOf(500))]).toEqual([
    sourceOf(300),
    undefined,
  ])
})

it('refuses none of the ordinary and the real diagrams', () => {
  const real = [...realAnswers(), ...longAnswers()].flatMap((text) =>
    Array.from(text.matchAll(/```mermaid\n([^]*?)```/g), ([, source]) => source),
  )
  expect(real.length > 0).toBe(realAnswers().length > 0)
  expect([...ordinaryDiagrams, ...real].filter((source) => !prepareSource(source))).toEqual([])
})

it.each(['\uD83D', '\uDE00a', '\b', '\uFFFF'])(
  'makes a well-formed file of a label with %j',
  (text) => {
    const { svg } = toPicture(`<svg viewBox="0 0 9 9"><text>😀${text}</text></svg>`)
    const file = decodeURIComponent(encodeURIComponent(svg))
    const { documentElement } = new DOMParser().parseFromString(file, 'image/svg+xml')
    expect(documentElement.textContent).toMatch(/^😀\uFFFDa?$/)
  },
)

it('draws a diagram for which Mermaid failed to load, once it loads for another', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const plugins = { mermaid: createMermaidPlugin() }
  const [first, second] = [mount({ plugins }), mount({ plugins })]
  network.failures = 0
  first.show(fenced('pie'))
  await vi.waitFor(() => expect(network.failures).toBe(1))
  Object.assign(network, { isUp: true, draw: drawn })
  second.show(fenced('pie title Other'))
  await waitFor(() => expect(first.container.querySelector('img')).not.toBeNull())
})

it.each([
  'Failed to fetch dynamically imported module: /pie.js',
  'error loading dynamically imported module',
  'Importing a module script failed.',
  'Failed to load chunk /pie.js',
])('tries a diagram again after %j', async (message) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const plugins = { mermaid: createMermaidPlugin() }
  const [first, second] = [mount({ plugins }), mount({ plugins })]
  Object.assign(network, { isUp: true, draw: () => Promise.reject(new TypeError(message)) })
  first.show(fenced('pie'))
  await vi.waitFor(() => expect(warn.mock.calls.join()).toContain(message))
  network.draw = drawn
  second.show(fenced('pie title Other'))
  await waitFor(() => expect(first.container.querySelector('img')).not.toBeNull())
})

it.each([
  ['rgb(191, 223, 255)', true, true],
  ['rgb(191, 223, 255)', false, false],
  ['rgb(0,0,90)', true, false],
  ['rgb(0,0,90)', false, true],
  ['rgba(255, 255, 0, .1)', true, false],
  ['Aqua', true, true],
])('tones an area of %s down only if it may hide labels (dark: %s)', (fill, isDark, isFaint) => {
  const { svg } = toPicture(
    `<svg viewBox="0 0 9 9"><rect class="rect" fill="${fill}"/></svg>`,
    isDark,
  )
  expect(svg.includes('fill-opacity')).toBe(isFaint)
})
