import { beforeEach, expect, it, vi } from 'vitest'
import katex from 'katex'
import { fenced } from '../../support/diagrams.js'

// What each plugin does with a version of its library that it does not know.

beforeEach(() => {
  // Each warning shows once for as long as its module lives.
  vi.resetModules()
  vi.spyOn(console, 'warn').mockImplementation(() => {})
})

async function show(text, plugins) {
  const { mount } = await import('../../support/render.jsx')
  const view = mount({ plugins })
  view.show(text)
  return view.container
}

it.each([
  ['an old version', { version: '0.16.9' }],
  ['no method that gives its tree', { __renderToDomTree: undefined }],
  ['a new kind of node', { __renderToDomTree: () => ({}) }],
])('shows the source of formulas, and warns once, if KaTeX has %s', async (_, changes) => {
  vi.doMock('katex', () => ({ default: { ...katex, ...changes } }))
  const { math } = await import('hardmark/math')
  expect((await show('$a^2$ and $b$', { math })).textContent).toBe('$a^2$ and $b$')
  expect(console.warn.mock.calls).toEqual([[expect.stringContaining('KaTeX')]])
})

it('does not warn of a formula that is invalid', async () => {
  vi.doUnmock('katex')
  const { math } = await import('hardmark/math')
  expect((await show('$\\frac{a}$', { math })).textContent).toBe('$\\frac{a}$')
  expect(console.warn).not.toHaveBeenCalled()
})

it.each([
  ['no `db`', {}],
  ['no `getData`', { db: {} }],
  ['images under another name', { db: { getData: () => ({ nodes: [{ image: 'data:,' }] }) } }],
])('draws nothing, and warns once, if a diagram of Mermaid 12 has %s', async (_, diagram) => {
  const library = {
    initialize() {},
    render: vi.fn(),
    getRegisteredDiagramsMetadata: () => [{ id: 'swimlane' }],
    mermaidAPI: {
      defaultConfig: {},
      getSiteConfig: () => ({}),
      getDiagramFromText: vi.fn(async () => diagram),
    },
  }
  vi.doMock('mermaid', () => ({ default: library, createMermaid: undefined }))
  const { mermaid } = await import('hardmark/mermaid')
  const container = await show(fenced('graph\nA') + fenced('graph\nB'), { mermaid })
  await vi.waitFor(() => expect(library.mermaidAPI.getDiagramFromText).toHaveBeenCalledTimes(2))
  expect(console.warn.mock.calls).toEqual([[expect.stringContaining('images cannot be found')]])
  expect([library.render.mock.calls, container.querySelectorAll('pre').length]).toEqual([[], 2])
})
