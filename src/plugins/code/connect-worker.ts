import type { Reply, Request } from './worker.js'

export type Ask = (request: Request) => Promise<unknown>

/** Milliseconds for one reply. The largest grammar compiles in about a second. */
const maxSilence = 5000

/** Once the worker has failed or gone silent, it is ended, and every request is rejected. */
export function connectWorker(worker: Worker): Ask {
  const waiting: ((reply: Reply) => void)[] = []
  let failure: string | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  function fail(error: string): void {
    failure = error
    worker.terminate()
    for (const settle of waiting.splice(0)) settle({ error })
  }

  function awaitNextReply(): void {
    clearTimeout(timer)
    if (waiting.length > 0) timer = setTimeout(fail, maxSilence, 'it did not answer')
  }

  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
    if ('error' in data) fail(data.error)
    else waiting.shift()?.(data)
    awaitNextReply()
  })
  worker.addEventListener('error', (event) => {
    event.preventDefault()
    fail(event.message || 'it did not load')
  })

  return async (request) => {
    if (failure) throw new Error(failure)
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a worker has none
    worker.postMessage(request)
    const reply = await new Promise<Reply>((resolve) => {
      if (waiting.push(resolve) === 1) awaitNextReply()
    })
    if ('error' in reply) throw new Error(reply.error)
    return reply.value
  }
}
