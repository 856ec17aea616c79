import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './app'
import Parts from './parts'
import WithWorker from './with-worker'

const Page = { '/worker': WithWorker, '/parts': Parts }[location.pathname] ?? App

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Page />
  </StrictMode>,
)
