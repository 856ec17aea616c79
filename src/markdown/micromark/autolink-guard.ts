import type { Construct, Extension, Token, TokenizeContext } from 'micromark-util-types'
import type { Processor } from 'unified'

/** The `[` that is open in each run of text, and its place among the events. */
const openLabels = new WeakMap<TokenizeContext, [index: number, label: Token]>()

/** `guardAutolink` as a plugin, for the GFM that a caller of the HOC brings. */
export function remarkAutolinkGuard(this: Processor): undefined {
  const data = this.data() as { micromarkExtensions?: Extension[] }
  data.micromarkExtensions = data.micromarkExtensions?.map((extension) => {
    const autolinks = findAutolinks(extension)
    return mapText(extension, (construct) =>
      autolinks.includes(construct) ? guardAutolink(construct) : construct,
    )
  })
}

/**
 * GFM's constructs for bare URLs and addresses, if an extension has them. Before version 2.1 they
 * have no names, so they are known by where they start: an address at a `+`, a digit or a letter,
 * and the two kinds of URL beside it at `h` and `w`.
 */
export function findAutolinks({ text = {} }: Extension): Construct[] {
  const startingAt = (character: string) => [text[character.charCodeAt(0)] ?? []].flat()
  const hasAddress = startingAt('+').some((construct) =>
    ['0', 'h', 'w'].every((character) => startingAt(character).includes(construct)),
  )
  return hasAddress ? [...startingAt('h'), ...startingAt('w')] : []
}

/** Copies an extension with each of its inline constructs changed. */
export function mapText(
  extension: Extension,
  change: (construct: Construct) => Construct,
): Extension {
  const text = { ...extension.text }
  for (const code in text) text[code] = [text[code] ?? []].flat().map(change)
  return { ...extension, text }
}

/**
 * GFM tries an autolink at every word, and each try walks back to the `[` that rules it out. That is
 * quadratic in a long bracketed text such as a JSON array, so this remembers the answer.
 */
export function guardAutolink(construct: Construct): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      return openLabel(this) ? nok : construct.tokenize.call(this, effects, ok, nok)
    },
  }
}

/** Any `[` or `![` that the text so far has not closed. */
export function openLabel(context: TokenizeContext): Token | undefined {
  const [place, label] = openLabels.get(context) ?? [0]
  const isStillOpen = label && context.events[place]?.[1] === label && !label._balanced
  return isStillOpen ? label : lastOpenLabel(context)
}

export function lastOpenLabel(context: TokenizeContext): Token | undefined {
  const { events } = context
  for (let index = events.length - 1; index >= 0; index--) {
    const token = events[index]![1]
    if ((token.type === 'labelLink' || token.type === 'labelImage') && !token._balanced) {
      openLabels.set(context, [index, token])
      return token
    }
    // GFM leaves this mark where it has found that no label is open.
    if ('_gfmAutolinkLiteralWalkedInto' in token) break
  }
  return undefined
}
