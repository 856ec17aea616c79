import { warnOnce } from './warn.js'

const listeners = /* @__PURE__ */ new Set<() => void>()
/** The parts that the message being rendered has had to do without. */
let missedParts: Set<OnDemand> | undefined

/** A part that a browser loads when a message needs it. Everywhere else, it is there from the start. */
export class OnDemand<Value = unknown> {
  value: Value | undefined
  private readonly importIt: () => Promise<{ default: Value }>
  private loading: Promise<void> | undefined
  private hasFailed = false

  constructor(bundled: Value | undefined, importIt: () => Promise<{ default: Value }>) {
    this.value = bundled
    this.importIt = importIt
  }

  /** Rejects if the part cannot be loaded. The next call then tries again. */
  async load(): Promise<void> {
    if (!this.value) await (this.loading ??= this.fetch())
  }

  /** For a sign that it will be needed. A sign is no reason to try again. */
  readonly prefetch = (): void => {
    if (!this.value && !this.loading && !this.hasFailed) this.load().catch(warnOfFailure)
  }

  /** Gives the value. Without one, the message that is being rendered waits for it, and tries once to load it. */
  need(): Value | undefined {
    if (!this.value && missedParts && !missedParts.has(this)) {
      missedParts.add(this)
      this.load().catch(warnOfFailure)
    }
    return this.value
  }

  private async fetch(): Promise<void> {
    try {
      this.value = (await this.importIt()).default
    } catch (error) {
      this.loading = undefined
      this.hasFailed = true
      throw error
    }
    for (const listener of listeners) listener()
  }
}

/** Calls `render`, and adds to `missed` each part that it needs and does not get. */
export function notingMissed<Result>(missed: Set<OnDemand>, render: () => Result): Result {
  const outer = missedParts
  missedParts = missed
  try {
    return render()
  } finally {
    missedParts = outer
  }
}

/** Calls `listener` whenever a part has loaded, until the result is called. */
export function onArrival(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

function warnOfFailure(error: unknown): void {
  warnOnce(
    `A part of the library could not be loaded, so a message or its buttons go without it: ${String(error)}`,
  )
}
