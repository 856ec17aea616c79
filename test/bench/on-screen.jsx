import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { describe } from './describe.js'
import { renderers } from './renderers.jsx'

/** Milliseconds between two tokens. */
const pace = 10

const chat = document.getElementById('root')
let root
let longest = 0

new PerformanceObserver((tasks) => {
  for (const { duration } of tasks.getEntries()) longest = Math.max(longest, duration)
}).observe({ type: 'longtask' })

function show(element) {
  root ??= createRoot(chat)
  flushSync(() => root.render(element))
  chat.scrollTop = chat.scrollHeight
}

const pause = (time) => new Promise((resolve) => setTimeout(resolve, time))

export const onScreen = {
  /** Shows a chat, scrolled to its end. With a `step`, its one text streams. */
  async start({ renderer, texts, step }) {
    const render = renderers[renderer]
    chat.style = 'width: 720px; height: 700px; overflow: auto; font: 16px sans-serif'
    longest = 0
    await pause(0)
    if (!step) return show(texts.map((text, index) => <div key={index}>{render(text, false)}</div>))
    const [text] = texts
    for (let end = step; end < text.length + step; end += step) {
      show(render(text.slice(0, end), end < text.length, true))
      await pause(pace)
    }
  },

  finish() {
    const result = { slowest: longest, ...describe(chat) }
    root.unmount()
    root = undefined
    return result
  },
}
