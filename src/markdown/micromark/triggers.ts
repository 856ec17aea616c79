import type { Extension } from 'micromark-util-types'
import type { Extensions } from './parse.js'
import { characterOf } from './place.js'

/** The characters at which the constructs of some extensions start. */
export interface Triggers {
  inline: string
  block: string
}

const inlineHooks = ['text', 'string'] as const
const blockHooks = ['document', 'flow', 'flowInitial', 'contentInitial'] as const

/** How the names of CommonMark's and GFM's tokens start. A test compares it with micromark's list. */
const ownToken =
  /^(atx|autolink|block|character|chunk|code|content|data|definition|emphasis|escape|gfm|hard|html|image|label|line|link|list|literal|paragraph|reference|resource|setext|space|strike|strong|table|task|thematic|whitespace)/

/** Gives nothing if the extensions may also change text that has none of their characters. */
export function findTriggers({ tokens, tree }: Extensions): Triggers | undefined {
  if (tokens.some(appliesAnywhere) || changesOwnNodes(tree)) return undefined
  const charactersOf = (hooks: readonly Hook[]) =>
    tokens.flatMap((extension) => codesOf(extension, hooks)).map(Number)
  // These change whether emphasis beside them opens.
  const markers = tokens.flatMap(({ attentionMarkers }) => attentionMarkers?.null ?? [])
  return {
    inline: [...charactersOf(inlineHooks), ...markers].map(characterOf).join(''),
    block: charactersOf(blockHooks).map(characterOf).join(''),
  }
}

type Hook = (typeof inlineHooks | typeof blockHooks)[number]

function codesOf(extension: Extension, hooks: readonly Hook[]): string[] {
  return hooks.flatMap((hook) => Object.keys(extension[hook] ?? {}))
}

/** A construct under `null` is tried everywhere, and a negative code is a tab or a line end. */
function appliesAnywhere(extension: Extension): boolean {
  const codes = codesOf(extension, [...inlineHooks, ...blockHooks])
  const isCharacter = (code: string) => Number(code) > 0
  return Boolean(extension.disable) || codes.length === 0 || !codes.every(isCharacter)
}

/** Whether an extension transforms the tree, or handles a token of CommonMark or GFM. */
function changesOwnNodes(tree: Extensions['tree']): boolean {
  return tree
    .flat()
    .some(
      ({ enter, exit, transforms }) =>
        transforms?.length ||
        Object.keys({ ...enter, ...exit }).some((name) => ownToken.test(name)),
    )
}
