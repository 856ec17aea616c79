import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { describe } from './describe.js'
import { renderers } from './renderers.jsx'

// Work that is put off to the next frame is done after each update, and timed with it. To that work,
// updates are a sixtieth of a second apart.
let waiting = []
let clock = 0

function runFrame() {
  const callbacks = waiting
  waiting = []
  clock += 1000 / 60
  for (const callback of callbacks) callback(clock)
}

/** React's own task is a message, which a timer alone may overtake. */
async function giveReactTurn() {
  const { port1, port2 } = new MessageChannel()
  await new Promise((resolve) => {
    port1.addEventListener('message', resolve)
    port1.start()
    port2.postMessage(undefined)
  })
  await new Promise((resolve) => setTimeout(resolve))
}

function heap() {
  window.gc()
  return performance.memory.usedJSHeapSize
}

/** The timed updates give the page no turn in which to load one. */
async function loadGrammar(renderer) {
  const probe = document.body.appendChild(document.createElement('div'))
  const root = createRoot(probe)
  root.render(renderers[renderer]('~~~ts\nlet a\n~~~', false))
  while (!describe(probe).highlighted) await new Promise((resolve) => setTimeout(resolve, 20))
  root.unmount()
  probe.remove()
}

/**
 * Renders each text in a root of its own, in synchronous updates of `step` characters, and then as
 * finished. With no `step`, all are mounted in one update.
 */
export async function measureOffScreen({ renderer, texts, step, hasStyle, limit }) {
  if (renderer.includes('Shiki')) await loadGrammar(renderer)
  window.requestAnimationFrame = (callback) => waiting.push(callback)
  const page = document.body.appendChild(document.createElement('div'))
  const roots = []
  const before = heap()
  const result = { total: 0, slowest: 0 }

  function mount() {
    const root = createRoot(page.appendChild(document.createElement('div')))
    roots.push(root)
    return (element) => {
      const start = performance.now()
      flushSync(() => root.render(element))
      runFrame()
      if (hasStyle) void getComputedStyle(page).color
      const time = performance.now() - start
      result.total += time
      result.slowest = Math.max(result.slowest, time)
    }
  }

  async function stream(text) {
    const show = mount()
    for (let end = step; result.total <= limit; end += step) {
      show(renderers[renderer](text.slice(0, end), end < text.length, true))
      if (end >= text.length) break
      // Streamdown sets state from effects, and React throws unless it gets a turn for that. It is not timed.
      if (renderer === 'Streamdown' && end % (32 * step) === 0) await giveReactTurn()
    }
  }

  if (step) for (const text of texts) await stream(text)
  else
    mount()(texts.map((text, index) => <div key={index}>{renderers[renderer](text, false)}</div>))

  result.heap = heap() - before
  Object.assign(result, describe(page))
  for (const root of roots) root.unmount()
  page.remove()
  return result
}
