import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './app'
import WithWorker from './with-worker'

createRoot(document.getElementById('root')!).render(
  <StrictMode>{location.pathname === '/worker' ? <WithWorker /> : <App />}</StrictMode>,
)
