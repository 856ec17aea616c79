import type { Root } from 'hast'
import type { Recovery } from '../limits/limits.js'
import { recoveredElement } from '../limits/recovered.js'
import { thrown } from '../limits/thrown.js'
import type { BlockedUrl } from '../policy/options.js'

export interface Frame {
  /** Safe HTML. What is settled has the same nodes as in the last frame. */
  tree: Root
  /** What each part of the message has to report. A settled part is the same object in each frame. */
  parts: readonly {
    blocked: readonly BlockedUrl[]
    faults: readonly Recovery[]
  }[]
  /** Whether a link may lead to an id in another part. */
  hasFragmentLink: boolean
  /** An offset in the blocks that are still being written, or -1. */
  live: number
}

/** The whole message as plain text, after an error for which no one block is to blame. */
export function plainFrame(text: string, error: unknown): Frame {
  return {
    tree: { type: 'root', children: [recoveredElement(text)] },
    parts: [{ blocked: [], faults: [thrown(error, 0, text.length)] }],
    hasFragmentLink: false,
    live: -1,
  }
}
