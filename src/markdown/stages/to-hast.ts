import type { Element, Parents, Root as HastRoot } from 'hast'
import type { Definition, List, Root } from 'mdast'
import { defaultHandlers, toHast, type Handler, type Options } from 'mdast-util-to-hast'
import { isLoose, type CitationMark, type CustomTag } from '../nodes.js'
import { undoCalls, type Ledger } from './footnote-ledger.js'
import type { HtmlStage } from './html-stage.js'
import { keptType } from './kept.js'

/** What a part of a message needs to know of the rest. */
export interface Surroundings {
  definitions?: ReadonlyMap<string, Definition>
  /** The footnote calls of earlier parts. It is left as it was. */
  ledger?: Ledger
  /** Whether to list the footnotes at the end. */
  hasFooter: boolean
  /** Makes the ids of this message's footnotes its own. */
  idPrefix?: string
}

export interface ToHastSettings {
  options: Options
  /** The stage that follows, if the tree is ours to sanitize. */
  html: HtmlStage | undefined
  /** What the sanitizer will put before each id. */
  clobberPrefix: string
}

const noSurroundings: Surroundings = { hasFooter: false }

export function createToHast(settings: ToHastSettings) {
  const { options, html, clobberPrefix } = settings
  const given = { ...defaultHandlers, ...options.handlers }
  const looseness = new WeakMap<object, List>()
  let current = noSurroundings
  let calls: string[] = []

  const handlers: Record<string, Handler> = {
    ...options.handlers,
    root(state, node, parent) {
      if (parent) return (given.root as Handler)(state, node, parent)
      if (current.ledger) {
        state.footnoteOrder = current.ledger.order
        state.footnoteCounts = current.ledger.counts
      }
      const result = (given.root as Handler)(state, node, parent)
      if (!current.hasFooter) state.footnoteOrder = []
      return result
    },
    linkReference: withDefinition(given.linkReference as Handler),
    imageReference: withDefinition(given.imageReference as Handler),
    footnoteReference(state, node, parent) {
      const result = (given.footnoteReference as Handler)(state, node, parent)
      const id = String(node.identifier).toUpperCase()
      if (state.footnoteCounts.has(id)) calls.push(id)
      return result
    },
    code(state, node, parent) {
      const data = html &&
        node.meta && {
          ...node.data,
          hProperties: { ...node.data?.hProperties, metastring: node.meta },
        }
      return (given.code as Handler)(state, data ? { ...node, data } : node, parent)
    },
    listItem(state, node, parent) {
      if (options.handlers?.listItem || parent?.type !== 'list')
        return (given.listItem as Handler)(state, node, parent)
      // The default handler asks every item of the list again for each item.
      if (!looseness.has(parent))
        looseness.set(parent, { type: 'list', spread: isLoose(parent), children: [] })
      return defaultHandlers.listItem(state, node, looseness.get(parent))
    },
    html(state, node, parent) {
      const result = (given.html as Handler)(state, node, parent)
      return result && node.written ? { ...result, written: node.written } : result
    },
    hardmarkCitation: (_, { value, numbers, position }: CitationMark) => ({
      type: 'element',
      tagName: 'span',
      properties: {},
      children: [{ type: 'text', value }],
      data: { hardmarkCites: numbers } as Element['data'],
      position,
    }),
    hardmarkTag(state, node: CustomTag) {
      const content = state.all(node as never)
      const children = node.isBlock ? state.wrap(content, content.length > 0) : content
      return {
        type: keptType as 'element',
        tagName: node.name,
        properties: html!.attributesOf(node.markup),
        children,
        position: node.position,
        ...(node.literal && { literal: node.literal }),
      }
    },
  }
  const allOptions = { ...options, handlers, allowDangerousHtml: true }

  return (tree: Root, surroundings: Surroundings, file?: Options['file']) => {
    current = surroundings
    calls = []
    const prefix = `${options.clobberPrefix ?? ''}${surroundings.idPrefix ?? ''}`
    try {
      const hast = toHast(tree, { ...allOptions, clobberPrefix: prefix, file }) as HastRoot
      if (calls.length > 0 || (surroundings.hasFooter && surroundings.ledger))
        linkFootnotes(hast, prefix)
      return { hast, calls }
    } finally {
      if (surroundings.ledger) undoCalls(surroundings.ledger, calls)
      // Messages share this function, so it must hold on to none of them.
      current = noSurroundings
      calls = []
    }
  }

  /** The message's first definition of a label wins. Any other in the part itself comes from a plugin. */
  function withDefinition(handler: Handler): Handler {
    return (state, node, parent) => {
      const id = String(node.identifier).toUpperCase()
      const definition = current.definitions?.get(id)
      if (definition) state.definitionById.set(id, definition)
      return handler(state, node, parent)
    }
  }

  /** Points footnote links at the ids that the sanitizer will leave, and gives the label its own id. */
  function linkFootnotes(parent: Parents, prefix: string): void {
    for (const child of parent.children) {
      if (!('properties' in child)) continue
      const { properties } = child
      if ('dataFootnoteRef' in properties || 'dataFootnoteBackref' in properties) {
        properties.href = `#${clobberPrefix}${String(properties.href).slice(1)}`
      }
      if ('dataFootnoteRef' in properties) properties.ariaDescribedBy = [`${prefix}footnote-label`]
      // As the HTML parser leaves them, so that it makes no difference whether it runs.
      for (const name of html ? ['dataFootnoteRef', 'dataFootnotes'] : [])
        if (name in properties) properties[name] = ''
      if (properties.id === 'footnote-label') properties.id = `${prefix}footnote-label`
      linkFootnotes(child, prefix)
    }
  }
}
