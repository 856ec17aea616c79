import { waitFor } from '@testing-library/react'
import { code as onThisThread } from 'hardmark/code'
import { createCodePlugin } from 'hardmark/code/worker'
import { afterEach, expect, it, vi } from 'vitest'
import { highlighted, loadLanguage } from '../../support/highlighting.js'
import { mount } from '../../support/render.jsx'

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

/** Runs the worker's module on this thread. It drops the requests that `state.isSilent` picks. */
async function stubWorker() {
  const state = { isSilent: () => false, dropped: 0, isTerminated: false }
  const inside = Object.assign(new EventTarget(), { location })
  vi.stubGlobal('self', inside)
  vi.resetModules()
  await import('../../../src/plugins/code/worker.js')
  class Worker extends EventTarget {
    postMessage(request) {
      if (state.isSilent(request)) return void state.dropped++
      vi.stubGlobal('postMessage', (data) =>
        queueMicrotask(() => this.dispatchEvent(new MessageEvent('message', { data }))),
      )
      inside.dispatchEvent(new MessageEvent('message', { data: request }))
    }
    terminate() {
      state.isTerminated = true
    }
  }
  vi.stubGlobal('Worker', Worker)
  return state
}

const start = '~~~js\n/* a\nb\n'
const text = `${start}c */ let d\n~~~`

it.each(['start', 'addGrammars', 'tokenize', 'the middle of a comment'])(
  'lets the main thread take over from a worker that goes silent at %s',
  async (type) => {
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    await loadLanguage(onThisThread, 'js')
    const expected = mount({ plugins: { code: onThisThread } }).show(text)
    const worker = await stubWorker()
    const view = mount({ plugins: { code: createCodePlugin() } })
    worker.isSilent = (request) => request.type === type || request.lines?.startsWith('c */')
    if (type.includes('comment')) {
      view.live(start)
      await highlighted(view)
    }

    vi.useFakeTimers({ shouldAdvanceTime: true })
    view.show(text)
    await waitFor(() => expect(worker.dropped).toBe(1), { timeout: 20_000 })
    vi.advanceTimersByTime(5000)
    await waitFor(() => expect(view.show(text)).toBe(expected), { timeout: 20_000 })
    expect(worker.isTerminated).toBe(true)
    if (type === 'start') expect(console.warn.mock.calls.join()).toContain('did not answer')
  },
)
