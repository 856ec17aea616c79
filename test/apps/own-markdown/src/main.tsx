import 'katex/dist/katex.min.css'
import { StrictMode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import './index.css'
import { Message } from './message'

const text = await (await fetch('/answer.md')).text()
const root = createRoot(document.getElementById('root')!)

for (let end = 0; end < text.length + 20; end += 20) {
  flushSync(() =>
    root.render(
      <StrictMode>
        <Message text={text.slice(0, end)} />
      </StrictMode>,
    ),
  )
}
document.body.id = 'done'
