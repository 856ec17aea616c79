import type { Construct, Token } from 'micromark-util-types'
import { characterOf } from './place.js'
import { inOrder, perform, run, type Step } from './steps.js'

/** A run of `*`, `_` or `~`, with the characters around it. */
export interface Run {
  marker: string
  before: string
  after: string
  start: { line: number; offset: number }
  end: { offset: number }
}

export interface Flanking {
  opens: boolean
  closes: boolean
}

/** Reads a run, and then shows it and its token to `visit`. */
export function readRun(construct: Construct, visit: (found: Run, token: Token) => void): Step {
  return (attempt, next) => {
    const before = characterOf(attempt.context.previous)
    const tell = perform(({ context }, code) => {
      const token = context.events.at(-1)![1]
      const { start, end } = token
      const marker = characterOf(context.previous).repeat(end.offset - start.offset)
      visit({ marker, before, after: characterOf(code), start, end }, token)
    })
    return inOrder(run(construct), tell)(attempt, next)
  }
}
