import type { Root } from 'mdast'
import { fromMarkdown, type Extension as TreeExtension } from 'mdast-util-from-markdown'
import * as core from 'micromark-core-commonmark'
import type { Extension } from 'micromark-util-types'
import { itemStarts } from '../../lines/markers.js'
import { childrenOf, textBlocks, type AnyNode } from '../nodes.js'
import { withLinesRead } from './disguise.js'
import { gfmFor, type Change } from './gfm.js'
import { carry } from './place.js'
import type { Passage, Rule } from './rule.js'
import { nodeHandlers, run, startingAt, toConstruct } from './steps.js'

/** What a caller's plugins add. */
export interface Extensions {
  tokens: Extension[]
  tree: (TreeExtension | TreeExtension[])[]
  singleTilde: boolean
}

/** CommonMark's constructs that a rule can change, with the hook and the characters at which each is tried. */
const commonMark = [
  ['blockQuote', core.blockQuote, 'document', '>'],
  ['codeFenced', core.codeFenced, 'flow', '`~'],
  ['definition', core.definition, 'contentInitial', '['],
  ['htmlFlow', core.htmlFlow, 'flow', '<'],
  ['labelEnd', core.labelEnd, 'text', ']'],
  ['list', core.list, 'document', itemStarts],
] as const

const ownHandlers: TreeExtension = {
  ...nodeHandlers,
  enter: {
    ...nodeHandlers.enter,
    // micromark starts an underlined heading at the definitions above it, so that the two overlap.
    setextHeadingText({ start: { line, column, offset } }) {
      this.stack.at(-1)!.position!.start = { line, column, offset }
    },
  },
}

/** Parses GFM with some rules. Where two start at one character, the later is tried first. */
export function parseWith(passage: Passage, rules: readonly Rule[], plugins: Extensions): Root {
  const change: Change = (name, construct) => {
    const own = rules.filter(({ changes }) => changes === name)
    const base = own.some(({ read }) => read) ? withLinesRead(construct, own) : construct
    return own.reduce((inner, { wrap }) => wrap?.(inner) ?? inner, base)
  }

  const { source } = passage
  const extensions = [carry(passage), ...replaceChanged(change, rules, plugins)]
  const mdastExtensions: Extensions['tree'] = [ownHandlers]
  function add({ tokens, tree }: Rule): void {
    if (tokens) extensions.push(tokens)
    if (tree) mdastExtensions.push(typeof tree === 'function' ? tree(passage) : tree)
  }
  gfmFor(source, change, plugins.singleTilde).forEach(add)
  extensions.push(...plugins.tokens)
  mdastExtensions.push(...plugins.tree)
  rules.forEach(add)

  const tree = fromMarkdown(source, { extensions, mdastExtensions })
  for (const { reshape } of rules) if (reshape) eachBlock(tree, (block) => reshape(block, passage))
  return tree
}

/**
 * Turns off each of CommonMark's constructs that a rule changes, and puts the changed one in its place.
 * One that a plugin has turned off stays off.
 */
function replaceChanged(change: Change, rules: readonly Rule[], plugins: Extensions): Extension[] {
  const disabled = plugins.tokens.flatMap(({ disable }) => disable?.null ?? [])
  const changed = commonMark.filter(
    ([name]) => rules.some(({ changes }) => changes === name) && !disabled.includes(name),
  )
  return changed.map(([name, original, hook, at]) => {
    const own = { ...change(name, original), name: `changed ${name}` }
    const { continuation } = own
    // A container goes on by trying its own start again, which must then be the changed one.
    if (continuation) {
      own.continuation = toConstruct(({ effects, ...rest }, ok) => {
        const attempt: typeof effects.attempt = (part, yes, no) =>
          effects.attempt(part === original ? own : part, yes, no)
        return run(continuation)({ ...rest, effects: { ...effects, attempt } }, ok)
      })
    }
    const more = rules.map((rule) => (rule.changes === name && rule.at) || '').join('')
    return { disable: { null: [name] }, [hook]: startingAt(at + more, own) }
  })
}

function eachBlock(block: AnyNode, visit: (block: AnyNode) => void): void {
  visit(block)
  if (!textBlocks.has(block.type)) for (const child of childrenOf(block)) eachBlock(child, visit)
}
