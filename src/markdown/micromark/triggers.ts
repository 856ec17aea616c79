import { gfmFromMarkdown } from 'mdast-util-gfm'
import { types } from 'micromark-util-symbol'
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
  const tokensOf = (list: Extensions['tree']) =>
    list.flat().flatMap(({ enter, exit }) => Object.keys({ ...enter, ...exit }))
  const own = new Set([...Object.keys(types), ...tokensOf(gfmFromMarkdown())])
  return (
    tree.flat().some(({ transforms }) => transforms?.length) ||
    tokensOf(tree).some((name) => own.has(name))
  )
}
