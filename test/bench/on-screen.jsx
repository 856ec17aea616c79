import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { describe } from './describe.js'
import { renderers } from './renderers.jsx'

/** Milliseconds between two tokens. */
const pace = 10

const chat = document.getElementById('root')
let root
let longest = 0
/** When a history was first painted with its formatting, how long that took, and the longest frame since. */
let opened

new PerformanceObserver((tasks) => {
  for (const { duration } of tasks.getEntries()) longest = Math.max(longest, duration)
}).observe({ type: 'longtask' })

new PerformanceObserver((frames) => {
  for (const { startTime, duration } of frames.getEntries()) {
    if (startTime >= opened?.at) opened.longestFrame = Math.max(opened.longestFrame, duration)
  }
}).observe({ type: 'long-animation-frame' })

function show(element) {
  root ??= createRoot(chat)
  flushSync(() => root.render(element))
  chat.scrollTop = chat.scrollHeight
}

const pause = (time) => new Promise((resolve) => setTimeout(resolve, time))

function afterPaint() {
  const { port1, port2 } = new MessageChannel()
  requestAnimationFrame(() => port2.postMessage(''))
  return new Promise((resolve) => {
    port1.addEventListener('message', resolve)
    port1.start()
  })
}

function hasUnparsedInView() {
  const view = chat.getBoundingClientRect()
  return [...chat.querySelectorAll('.hardmark:has(> [data-hardmark=unparsed])')]
    .map((message) => message.getBoundingClientRect())
    .some(({ top, bottom }) => bottom > view.top && top < view.bottom)
}

async function openHistory(messages) {
  const start = performance.now()
  show(messages)
  let at
  do {
    await afterPaint()
    at = performance.now()
  } while (hasUnparsedInView())
  opened = { at, firstPaint: at - start, longestFrame: 0 }
}

export const onScreen = {
  /** Shows a chat, scrolled to its end. With a `step`, its one text streams. */
  async start({ renderer, texts, step }) {
    const render = renderers[renderer]
    chat.style = 'width: 720px; height: 700px; overflow: auto; font: 16px sans-serif'
    longest = 0
    opened = undefined
    await pause(0)
    if (!step)
      return openHistory(texts.map((text, index) => <div key={index}>{render(text, false)}</div>))
    const [text] = texts
    for (let end = step; end < text.length + step; end += step) {
      show(render(text.slice(0, end), end < text.length, true))
      await pause(pace)
    }
  },

  finish() {
    if (chat.querySelector('[data-hardmark=unparsed]')) throw new Error('A message is unparsed')
    const result = { slowest: longest, ...opened, ...describe(chat) }
    root.unmount()
    root = undefined
    return result
  },
}
