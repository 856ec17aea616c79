import type { LanguageRegistration } from 'shiki'
import type { Themes } from './engine.js'
import { createTokenizer } from './tokenizer.js'

// What runs in the worker. It answers each request, in order.

export type Request =
  | { type: 'start'; themes: Themes }
  | { type: 'addGrammars'; grammars: LanguageRegistration[] }
  | { type: 'tokenize'; language: string; lines: string; state: number | undefined }
  | { type: 'forget'; state: number }

export type Reply = { value: unknown } | { error: string }

let tokenizer: ReturnType<typeof createTokenizer>
/** A grammar's state cannot be posted, so the page knows it by a number. */
const states = new Map<number | undefined, unknown>()
let stateCount = 0

self.addEventListener('message', ({ data }: MessageEvent<Request>) => {
  try {
    postMessage({ value: answer(data) } satisfies Reply)
  } catch (error) {
    postMessage({ error: String(error) } satisfies Reply)
  }
})

function answer(request: Request): unknown {
  switch (request.type) {
    case 'start':
      tokenizer = createTokenizer(request.themes)
      return undefined
    case 'addGrammars':
      return tokenizer.addGrammars(request.grammars)
    case 'forget':
      return states.delete(request.state)
    case 'tokenize': {
      const result = tokenizer.tokenize(request.language, request.lines, states.get(request.state))
      if (!result) return undefined
      states.set(++stateCount, result.state)
      return { lines: result.lines, state: stateCount }
    }
  }
}
