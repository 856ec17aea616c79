import type { BlockTokens } from './block-tokens.js'

// The blocks of a page take turns, in short slices, and those on screen go first.

interface Job {
  tokens: BlockTokens
  text: string
  isVisible: boolean
  /** Renders the tokens that there are. */
  show: () => void
}

/** Milliseconds of work before the browser gets a turn. One batch of lines may take longer. */
const timeSlice = 15

const jobs = new Set<Job>()
let isRunning = false
/** What the renders of this task have spent on finished blocks, in milliseconds. */
let spent: number | undefined

/** Gives a function that takes the job out again. */
export function enqueue(job: Job): () => void {
  jobs.add(job)
  if (!isRunning) void run()
  return () => void jobs.delete(job)
}

async function run(): Promise<void> {
  isRunning = true
  const changed = new Set<Job>()
  // The other blocks of this commit join first.
  await Promise.resolve()
  while (jobs.size > 0) {
    const deadline = performance.now() + timeSlice
    for (let job = pick(); job && performance.now() < deadline; job = pick()) {
      // What the reader is waiting for is shown before another grammar is compiled.
      if (!job.isVisible && [...changed].some(({ isVisible }) => isVisible)) break
      const { tokens, text } = job
      try {
        if (!tokens.isDone(text)) await tokens.advance(text)
        if (tokens.isDone(text)) jobs.delete(job)
      } catch {
        // Shiki runs neither in the worker nor here, so the rest of the block stays plain.
        jobs.delete(job)
      }
      if (job.isVisible || !jobs.has(job)) changed.add(job)
    }
    for (const job of changed) job.show()
    changed.clear()
    if (jobs.size > 0) await new Promise((resolve) => setTimeout(resolve))
  }
  isRunning = false
}

/** With none on screen, the last goes first, as a chat is read from its end. */
function pick(): Job | undefined {
  const all = [...jobs]
  return all.find((job) => job.isVisible) ?? all.at(-1)
}

/**
 * Tokenizes what it can during a render, so that a short block never shows plain. A block that
 * is streaming has a slice of its own, and finished ones share one.
 */
export function runInRender(tokens: BlockTokens, text: string, isStreaming: boolean): void {
  const start = performance.now()
  const deadline = start + timeSlice - (isStreaming ? 0 : (spent ?? 0))
  while (!tokens.isDone(text) && performance.now() < deadline) void tokens.advance(text)
  if (isStreaming) return
  if (spent === undefined) queueMicrotask(() => (spent = undefined))
  spent = (spent ?? 0) + performance.now() - start
}
