import type { Nodes, Root } from 'hast'
import type { Plugin, Processor } from 'unified'
import { asRoot } from '../../harden/harden-tree.js'

/** The types that only the children of a markdown tree have. */
const markdownBlock = /^(blockquote|code|heading|html|list|paragraph|table)$/

/**
 * Makes a plugin that runs after all others, once, whether it is listed among the remark plugins, the
 * rehype plugins or both. The wrapped component may replace either list, or add to its end.
 */
export function createLastPlugin(change: (tree: Root) => void): Plugin {
  function transform(node: Nodes): Root {
    const tree = asRoot(node)
    // A component may run its remark plugins in a processor of their own.
    const types = tree.children.map((child) => child?.type)
    const isMarkdown = !types.includes('element') && types.some((it) => markdownBlock.test(it))
    if (!isMarkdown) change(tree)
    return tree
  }
  // The second step gets past the plugins that other plugins add.
  return atEnd(atEnd((() => transform) as Plugin))
}

/** unified sets plugins up in order, and one that is added meanwhile goes to the end. */
function atEnd(plugin: Plugin): Plugin {
  return function (this: Processor) {
    this.use(plugin)
  }
}
