import type { Root } from 'hast'
import type { VFile } from 'vfile'
import { createUrlPolicy } from '../policy/create-url-policy.js'
import { checkOptions, requireOrigin, type HardenOptions } from '../policy/options.js'
import { hardenTree } from './harden-tree.js'

/**
 * A rehype plugin that judges every URL in the tree. Put it last, after `rehype-raw`: it cannot see
 * into HTML that is still a string, nor what a later plugin adds.
 */
export function harden(options: HardenOptions = {}): (tree: Root, file?: VFile) => undefined {
  checkOptions(options)
  requireOrigin(options)
  const policy = createUrlPolicy(options)

  return (tree, file) => {
    hardenTree(tree, {
      policy,
      options,
      report(blocked, node) {
        file?.message(`Blocked ${blocked.kind} (${blocked.reason}): ${blocked.url}`, {
          place: node.position,
          ruleId: `blocked-${blocked.kind}`,
          source: 'hardmark',
        })
        options.onBlocked?.(blocked)
      },
    })
  }
}
