import { blockQuote, codeFenced, definition, htmlFlow, list } from 'micromark-core-commonmark'
import type { Construct, Extension } from 'micromark-util-types'
import type { ParserExtension, Wrappable } from './syntax.js'
import { codeOf } from './tokens.js'

/** micromark's own blocks, with the hook and the characters at which it tries each. */
const blocks: [Wrappable, Construct, 'contentInitial' | 'document' | 'flow', at: string][] = [
  ['blockQuote', blockQuote, 'document', '>'],
  ['codeFenced', codeFenced, 'flow', '`~'],
  ['definition', definition, 'contentInitial', '['],
  ['htmlFlow', htmlFlow, 'flow', '<'],
  ['list', list, 'document', '*+-0123456789'],
]

/** A construct as the extensions wrap it, the first innermost. */
export function wrapped(
  name: Wrappable,
  construct: Construct,
  extensions: readonly ParserExtension[],
): Construct {
  return extensions.reduce((inner, { wraps }) => wraps?.[name]?.(inner) ?? inner, construct)
}

/** Turns off each of micromark's blocks that an extension wraps, and puts the wrapper in its place. */
export function wrapBlocks(extensions: readonly ParserExtension[]): Extension[] {
  if (!extensions.some(({ wraps }) => wraps)) return []
  return blocks.flatMap(([name, original, hook, at]) => {
    const changed = wrapped(name, original, extensions)
    if (changed === original) return []
    const own = renamed(changed, original)
    const byCode = Object.fromEntries(Array.from(at, (character) => [codeOf(character), own]))
    return { disable: { null: [name] }, [hook]: byCode }
  })
}

/** A container goes on by trying its own start again, which must then be the wrapper's. */
function renamed(construct: Construct, original: Construct): Construct {
  const own = { ...construct, name: `wrapped ${original.name}` }
  const { continuation } = construct
  if (!continuation) return own
  own.continuation = {
    tokenize(effects, ok, nok) {
      const attempt: typeof effects.attempt = (part, yes, no) =>
        effects.attempt(part === original ? own : part, yes, no)
      return continuation.tokenize.call(this, { ...effects, attempt }, ok, nok)
    },
  }
  return own
}
