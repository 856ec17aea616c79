import { act, render } from '@testing-library/react'
import { StreamingMarkdown } from 'hardmark'
import { lazy, StrictMode, Suspense } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { mount } from '../../support/render.jsx'

class Observer {
  observe() {}
  unobserve() {}
}

beforeEach(() => {
  vi.useFakeTimers()
  vi.stubGlobal('IntersectionObserver', Observer)
  vi.stubGlobal('ResizeObserver', Observer)
})
afterEach(() => {
  act(() => void vi.runAllTimers())
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

const text = '**a** <img src="https://a.example/b">'

it('holds its source as text, until the page is idle', () => {
  const onBlocked = vi.fn()
  const { container, show } = mount({ lazy: 'parse', onBlocked }, { wrapper: StrictMode })
  show(text)
  expect([container.textContent, onBlocked.mock.calls.length]).toEqual([text, 0])
  act(() => void vi.runAllTimers())
  expect(container.querySelector('strong').textContent).toBe('a')
  expect(onBlocked).toHaveBeenCalledOnce()
})

it.each([{ isStreaming: true }, { lazy: true }, { lazy: false }])(
  'is parsed at once, and for good, with %j',
  (props) => {
    const { show } = mount({ lazy: 'parse' })
    show('*a*')
    expect([show('*a*', props), show('*a*')]).toEqual(['<p><em>a</em></p>', '<p><em>a</em></p>'])
  },
)

it('is complete on the server, and is hydrated as it is', () => {
  const message = <StreamingMarkdown lazy="parse">*a*</StreamingMarkdown>
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(message)
  const emphasis = container.querySelector('em')
  render(message, { container, hydrate: true })
  expect(emphasis.isConnected).toBe(true)
})

it('does not wait where nothing can be observed', () => {
  vi.unstubAllGlobals()
  expect(mount({ lazy: 'parse' }).show('*a*')).toBe('<p><em>a</em></p>')
})

it('checks its options before it is parsed', () => {
  expect(() => mount({ lazy: 'parse', allowedLinkPrefixes: 'a' }).show('a')).toThrow(
    'allowedLinkPrefixes',
  )
})

it("keeps a renderer that suspends from the application's fallback", async () => {
  let load
  const Late = lazy(() => new Promise((resolve) => (load = resolve)))
  const wrapper = ({ children }) => <Suspense fallback="Loading">{children}</Suspense>
  const { container, show } = mount({ lazy: 'parse', components: { em: Late } }, { wrapper })
  show('*a*')
  await act(async () => void vi.runAllTimers())
  expect(container.textContent).toBe('*a*')
  await act(async () => load({ default: () => 'b' }))
  expect(container.textContent).toBe('b')
})
