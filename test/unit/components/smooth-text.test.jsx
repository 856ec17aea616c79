import { act, renderHook } from '@testing-library/react'
import fc from 'fast-check'
import { useSmoothText } from 'hardmark'
import { StrictMode } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

const frameTime = 16

function mount(...initialProps) {
  const hook = renderHook((args) => useSmoothText(...args), { initialProps, wrapper: StrictMode })
  return {
    ...hook,
    give(...args) {
      hook.rerender(args)
      return hook.result.current
    },
    /** Gives what each frame showed. */
    wait: (time) =>
      Array.from({ length: Math.ceil(time / frameTime) }, () => {
        act(() => void vi.advanceTimersByTime(frameTime))
        return hook.result.current
      }),
  }
}

it.each([
  [20, 400],
  [100, 500],
  [3000, 300],
])(
  'reveals bursts of %i characters, %i ms apart, evenly and a second late at most',
  (size, gap) => {
    const { give, wait } = mount('', true)
    const lengths = []
    for (let count = 1; count <= 12; count++) {
      give('a'.repeat(size * count), true)
      lengths.push(...wait(gap).map(({ text }) => text.length))
      expect(lengths.at(-1)).toBeGreaterThanOrEqual(size * (count + 1 - Math.ceil(1000 / gap)))
    }
    // Over five frames, after the first second.
    const steps = lengths.slice(65).map((length, index) => length - lengths[index + 60])
    const mean = (5 * frameTime * size) / gap
    expect(Math.min(...steps)).toBeGreaterThanOrEqual(mean / 2)
    expect(Math.max(...steps)).toBeLessThanOrEqual(mean * 1.5)
  },
)

it('catches up with a stream that has paused, and then asks for no frames', () => {
  const { give, wait } = mount('', true)
  give('Hello there', true)
  expect(wait(1020).at(-1)).toEqual({ text: 'Hello there', isStreaming: true })
  expect(vi.getTimerCount()).toBe(0)
})

it('is streaming until it has caught up, within half a second of the end', () => {
  const { give, wait } = mount('a', true)
  const text = 'a'.repeat(50_000)
  expect(give(text, false)).toEqual({ text: 'a', isStreaming: true })
  const frames = wait(480)
  expect(frames.filter((it) => it.isStreaming).length).toBeGreaterThan(10)
  expect(frames.every((it) => it.isStreaming === (it.text !== text))).toBe(true)
  expect(frames.at(-1).isStreaming).toBe(false)
})

it('never cuts a grapheme, and never takes text back', () => {
  const graphemes = ['a', '名', '😀', 'e\u0301', '👩‍👩‍👧', '👍🏽', '🇯🇵', '🇰🇷', '\r\n', '한', '1️⃣']
  const chunks = fc.array(fc.array(fc.constantFrom(...graphemes), { minLength: 1 }), {
    maxLength: 4,
  })
  const property = fc.property(chunks, (bursts) => {
    const { give, wait, unmount } = mount('', true)
    const all = bursts.flat()
    const prefixes = ['', ...all.map((_, index) => all.slice(0, index + 1).join(''))]
    const frames = bursts.flatMap((_, index) => [
      give(
        bursts
          .slice(0, index + 1)
          .flat()
          .join(''),
        true,
      ),
      ...wait(200),
    ])
    const counts = frames.map(({ text }) => prefixes.indexOf(text))
    expect(counts).not.toContain(-1)
    expect(counts).toEqual(counts.toSorted((a, b) => a - b))
    unmount()
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})

it.each([
  ['👩‍💻', 3],
  ['🇯🇵', 2],
  ['🇯🇵', 3],
  ['👍🏽', 3],
  ['😀', 1],
])('holds %s back while it has only %i code units', (grapheme, length) => {
  const { give, wait } = mount('a', true)
  give(`a${grapheme.slice(0, length)}`, true)
  expect(wait(1100).at(-1).text).toBe('a')
  give(`a${grapheme}`, true)
  expect(wait(1100).at(-1).text).toBe(`a${grapheme}`)
})

it('ends with all of a text that stops inside a grapheme', () => {
  const { give, wait } = mount('a', true)
  give('a👩\u200D', true)
  wait(1100)
  give('a👩\u200D', false)
  expect(wait(100).at(-1)).toEqual({ text: 'a👩\u200D', isStreaming: false })
})

it('shows at once what is there from the start, is finished, or is replaced', () => {
  const { result, give, wait } = mount('Stored', false)
  expect(result.current).toEqual({ text: 'Stored', isStreaming: false })
  expect(give('Stored and edited', false).text).toBe('Stored and edited')
  expect(give('Stored and edited, and going on', true).text).toBe('Stored and edited')
  expect(give('Stored and edited anew', true).text).toBe('Stored and edited anew')
  expect(give('Other', true).text).toBe('Other')
  expect(wait(100).at(-1)).toEqual({ text: 'Other', isStreaming: true })
})

it('shows all at once when the tab is hidden, and while it is', () => {
  const { result, give } = mount('', true)
  give('Hello there', true)
  vi.spyOn(document, 'hidden', 'get').mockReturnValue(true)
  act(() => void document.dispatchEvent(new Event('visibilitychange')))
  expect(result.current.text).toBe('Hello there')
  expect(give('Hello there again', false)).toEqual({
    text: 'Hello there again',
    isStreaming: false,
  })
})

it.each([
  ['with reduced motion', 'matchMedia', () => ({ matches: true })],
  ['where graphemes cannot be found', 'Intl', {}],
])('shows all at once %s', (_, name, value) => {
  vi.stubGlobal(name, value)
  expect(mount('', true).give('Hello there', true).text).toBe('Hello there')
})

it('shows all on the server', () => {
  const Text = () => useSmoothText('Hello there', true).text
  expect(renderToString(<Text />)).toBe('Hello there')
})

it('names a text that is no string', () => {
  expect(() => mount(undefined, true)).toThrow('`text` cannot be undefined')
})
