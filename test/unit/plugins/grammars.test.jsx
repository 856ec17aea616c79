import { waitFor } from '@testing-library/react'
import { createCodePlugin } from 'hardmark/code'
import { beforeEach, expect, it, vi } from 'vitest'
import { mount } from '../../support/render.jsx'

const network = vi.hoisted(() => ({ isUp: true, requests: [] }))

vi.mock('shiki/langs', () => {
  const grammarOf = (name) => async () => {
    network.requests.push(name)
    if (name === 'l98') await new Promise(() => {})
    if (!network.isUp) throw new Error('offline')
    return { default: [{ name, scopeName: `source.${name}`, patterns: [], repository: {} }] }
  }
  const names = Array.from({ length: 99 }, (_, index) => `l${index}`)
  return { bundledLanguages: Object.fromEntries(names.map((name) => [name, grammarOf(name)])) }
})

beforeEach(() => void Object.assign(network, { isUp: true, requests: [] }))

const fences = (names) => names.map((name) => `~~~${name}\na\n~~~\n`).join('')
const languages = (from, length) => Array.from({ length }, (_, index) => `l${from + index}`)
const highlightedIn = ({ container }) =>
  Array.from(container.querySelectorAll('code:has(span)'), (code) => code.className.slice(9))

it('loads the first 32 languages of a message that Shiki knows', async () => {
  const view = mount({ plugins: { code: createCodePlugin() } })
  view.show(fences(['unknown', ...languages(0, 50)]))
  await waitFor(() => expect(highlightedIn(view)).toEqual(languages(0, 32)), { timeout: 20_000 })
  expect(network.requests).toEqual(languages(0, 32))

  view.show(fences(languages(60, 3)))
  await waitFor(() => expect(highlightedIn(view)).toEqual(languages(60, 3)))
})

it('highlights a block whose grammar failed to load, once another has loaded', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const plugins = { code: createCodePlugin() }
  const [first, second] = [mount({ plugins }), mount({ plugins })]
  network.isUp = false
  first.show(fences(['l1']))
  await waitFor(() => expect(warn).toHaveBeenCalled(), { timeout: 20_000 })
  network.isUp = true
  second.show(fences(['l2']))
  await waitFor(() => expect(highlightedIn(first)).toEqual(['l1']))
})

it('highlights a block off screen although the grammar of one on screen never arrives', async () => {
  class IntersectionObserver {
    constructor(report) {
      this.observe = (target) => queueMicrotask(() => report([{ target, isIntersecting: false }]))
    }
    unobserve() {}
    disconnect() {}
  }
  vi.stubGlobal('IntersectionObserver', IntersectionObserver)
  const plugins = { code: createCodePlugin() }
  const [first, second] = [mount({ plugins }), mount({ plugins })]
  first.live('~~~l98\na')
  await waitFor(() => expect(network.requests).toEqual(['l98']))
  second.show(fences(['l2']))
  await waitFor(() => expect(highlightedIn(second)).toEqual(['l2']), { timeout: 20_000 })
  vi.unstubAllGlobals()
})
