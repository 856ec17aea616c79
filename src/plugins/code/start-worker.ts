import { warnOnce } from '../../base/warn.js'
import { startOnThisThread, type Engine, type StartEngine, type Token } from './engine.js'
import type { Reply, Request } from './worker.js'

/** Stands for a state that the worker keeps, until this is collected. */
interface Handle {
  state: number
}

/** Starts Shiki in a worker, or on this thread where that fails. */
export const startInWorker: StartEngine = async (themes) => {
  let worker: Worker | undefined
  try {
    // Bundlers look for exactly this form.
    worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })
    const ask = connect(worker)
    await ask({ type: 'start', themes })
    return createEngine(ask)
  } catch (error) {
    worker?.terminate()
    warnOnce(
      `Code is highlighted on the main thread, as its worker did not start: ${String(error)}`,
    )
    return startOnThisThread(themes)
  }
}

type Ask = (request: Request) => Promise<unknown>

function connect(worker: Worker): Ask {
  const waiting: ((reply: Reply) => void)[] = []
  worker.addEventListener('message', ({ data }) => waiting.shift()?.(data))
  worker.addEventListener('error', (event) => {
    event.preventDefault()
    for (const settle of waiting.splice(0)) settle({ error: event.message ?? 'it did not load' })
  })

  return (request) =>
    new Promise((resolve, reject) => {
      // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a worker has none
      worker.postMessage(request)
      waiting.push((reply) =>
        'error' in reply ? reject(new Error(reply.error)) : resolve(reply.value),
      )
    })
}

function createEngine(ask: Ask): Engine {
  const handles = new FinalizationRegistry((state: number) => void ask({ type: 'forget', state }))

  async function tokenize(language: string, lines: string, before: Handle | undefined) {
    const answer = await ask({ type: 'tokenize', language, lines, state: before?.state })
    const { lines: tokens, state } = answer as { lines: Token[][]; state: number }
    const handle: Handle = { state }
    handles.register(handle, state)
    return { lines: tokens, state: handle }
  }

  return {
    isInWorker: true,
    async addLanguage(language, grammars) {
      await ask({ type: 'addGrammars', grammars })
      return (lines, state) => tokenize(language, lines, state as Handle | undefined)
    },
  }
}
