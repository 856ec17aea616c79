import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

/** Renders the page's answer, and marks the time at which it has been painted. */
export function show(render) {
  const root = createRoot(document.getElementById('root'))
  flushSync(() => root.render(render(window.answer)))
  requestAnimationFrame(() => setTimeout(() => performance.mark('painted')))
}
