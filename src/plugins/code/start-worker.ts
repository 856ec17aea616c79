import { warnOnce } from '../../base/warn.js'
import { connectWorker, type Ask } from './connect-worker.js'
import type { Engine, StartEngine, Token, Tokenize } from './engine.js'
import { startOnThisThread } from './start-on-this-thread.js'

/** Stands for a state that the worker keeps, until this is collected. */
interface Handle {
  inWorker: number
}

/** Starts Shiki in a worker. If that fails, now or later, this thread takes over. */
export const startInWorker: StartEngine = async (themes) => {
  let onThisThread: Promise<Engine> | undefined
  function fallBack(error: unknown): Promise<Engine> {
    warnOnce(
      `Code is highlighted on the main thread, as its worker failed: ${String(error)}. ` +
        "Likely causes are a bundler that does not build it (esbuild, Vite 7's dev server), " +
        'scripts on another origin, a `worker-src` policy, and Trusted Types.',
    )
    return (onThisThread ??= startOnThisThread(themes))
  }

  try {
    // Bundlers look for exactly this form.
    const ask = connectWorker(
      new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }),
    )
    await ask({ type: 'start', themes })
    return createEngine(ask, fallBack)
  } catch (error) {
    return fallBack(error)
  }
}

function createEngine(ask: Ask, fallBack: (error: unknown) => Promise<Engine>): Engine {
  const handles = new FinalizationRegistry((state: number) => {
    // A worker that has ended keeps nothing.
    ask({ type: 'forget', state }).catch(() => {})
  })

  async function tokenize(language: string, lines: string, before: Handle | undefined) {
    const answer = await ask({ type: 'tokenize', language, lines, state: before?.inWorker })
    if (!answer) return undefined
    const { lines: tokens, state } = answer as { lines: Token[][]; state: number }
    const handle: Handle = { inWorker: state }
    handles.register(handle, state)
    return { lines: tokens, state: handle }
  }

  return {
    isInWorker: true,
    async addLanguage(language, grammars) {
      let substitute: Promise<Tokenize> | undefined
      const takeOver = (error: unknown) =>
        (substitute ??= fallBack(error).then((engine) => engine.addLanguage(language, grammars)))

      await ask({ type: 'addGrammars', grammars }).catch(takeOver)
      // This thread does not know a state of the worker's, so a block that has one starts again.
      return (lines, state) =>
        tokenize(language, lines, state as Handle | undefined).catch(async (error: unknown) =>
          (await takeOver(error))(lines, state),
        )
    },
  }
}
