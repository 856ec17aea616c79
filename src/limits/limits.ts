import { check, isRecord } from '../base/check.js'

export const defaultLimits = {
  /** Characters in a message: twice a very long answer, and still seconds to render. */
  maxLength: 2_000_000,
  /** Nested quotes, lists, emphasis, brackets or tags. Tree walks recurse; people stop near ten. */
  maxDepth: 100,
  /** Cells in one table. Each becomes an element, and 2,000 rows of 20 columns fit well. */
  maxTableCells: 100_000,
  /** Cells that short rows leave out, in a message. They become elements and cost no text. */
  maxMissingCells: 10_000,
  /** Characters that references copy from definitions, in a message. A data image fits a few times. */
  maxReferenceExpansion: 5_000_000,
  /** Parser steps for one block, beyond an allowance for its length. About a third of a second. */
  maxBlockWork: 20_000_000,
  /** The same for all blocks together, so that many small stalls do not add up to a freeze. */
  maxMessageWork: 40_000_000,
}

export type Limits = typeof defaultLimits

export interface Recovery {
  /** The limit that was passed, or `'error'` if a stage threw. */
  reason: keyof Limits | 'error'
  message: string
  /** Offsets in `children` of the text that is shown plain. */
  start: number
  end: number
}

export interface LimitOptions {
  /** Changes the limits that it names. `Infinity` lifts one. */
  limits?: { [Name in keyof Limits]?: number | undefined } | undefined
  /** Hears of each block that is shown as plain text, once, after commit. */
  onRecover?: ((recovery: Recovery) => void) | undefined
}

export function resolveLimits(given: LimitOptions['limits']): Limits {
  check('limits', given, isRecord, 'an object')
  const limits = { ...defaultLimits }
  for (const [name, value] of Object.entries(given ?? {})) {
    const isValid = () => name in limits && typeof value === 'number' && value >= 0
    check(
      `limits.${name}`,
      value,
      isValid,
      `a number from 0 up for one of ${Object.keys(limits).join(', ')}`,
    )
    if (value !== undefined) limits[name as keyof Limits] = value
  }
  return limits
}

export function pastLimit(
  limits: Limits,
  reason: keyof Limits,
  start: number,
  end: number,
): Recovery {
  const message = `Text is past \`limits.${reason}\` (${limits[reason]}), so it shows plain. Raise it.`
  return { reason, message, start, end }
}
