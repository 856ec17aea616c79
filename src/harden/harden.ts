import type { Element, Nodes, Parents, Root } from 'hast'
import type { VFile } from 'vfile'
import { createUrlPolicy } from '../policy/create-url-policy.js'
import { checkOptions, requireOrigin, type HardenOptions } from '../policy/options.js'
import { asRoot, hardenTree } from './harden-tree.js'
import { hardenPlugins } from './known-plugins.js'
import { throughElement } from './mdx.js'

/**
 * A rehype plugin that judges every URL in the tree. Put it last, after `rehype-raw`: it turns HTML
 * that is still a string into text, and cannot see what a later plugin adds.
 */
export function harden(options: HardenOptions = {}): (tree: Root, file?: VFile) => undefined {
  checkOptions(options)
  requireOrigin(options)
  const policy = createUrlPolicy(options)

  return (tree, file) => {
    const root = asRoot(tree)
    hardenTree(root, {
      policy,
      options,
      pageParts: findPageParts(root),
      throughJsx: throughElement,
      report(blocked, node) {
        file?.message(`Blocked ${blocked.kind} (${blocked.reason}): ${blocked.url}`, {
          place: node.position,
          ruleId: `blocked-${blocked.kind}`,
          source: 'hardmark',
        })
        options.onBlocked?.(blocked)
      },
      onRaw(node: Nodes) {
        file?.message(
          'HTML that is still a string cannot be judged, so it became text. Put `rehype-raw` before `harden`.',
          { place: node.position, ruleId: 'raw-html', source: 'hardmark' },
        )
      },
    })
    // A root that is not one, such as a lone image, has no parent in which to be replaced.
    if (root !== tree) replaceNode(tree, root)
  }
}

hardenPlugins.add(harden)

function findPageParts(root: Root): Set<Element> {
  const pages = childrenNamed([root], ['html'])
  const inHead = childrenNamed(childrenNamed(pages, ['head']), ['link', 'meta', 'style', 'title'])
  return new Set([...pages, ...childrenNamed(pages, ['head', 'body']), ...inHead])
}

function childrenNamed(parents: readonly Parents[], names: readonly string[]): Element[] {
  return parents
    .flatMap(({ children }) => children ?? [])
    .filter(
      (node): node is Element =>
        node?.type === 'element' && names.includes(node.tagName.toLowerCase()),
    )
}

function replaceNode(node: Nodes, root: Root): void {
  const children = root.children.map((child) => (child === node ? { ...child } : child))
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key)
  Object.assign(node, { type: 'root', children })
}
