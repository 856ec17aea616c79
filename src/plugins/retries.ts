/** Holds the blocks whose library failed to load, until a later load shows that it may work again. */
export function createRetries() {
  const waiting = new Set<() => void>()
  return {
    /** `signal` is aborted when the block is gone. */
    add(retry: () => void, signal: AbortSignal | undefined): void {
      if (signal?.aborted) return
      waiting.add(retry)
      signal?.addEventListener('abort', () => waiting.delete(retry))
    },
    runAll(): void {
      const all = [...waiting]
      waiting.clear()
      for (const retry of all) retry()
    },
  }
}
