import type { Pluggable, Plugin, Processor } from 'unified'
import { isGfm } from './micromark/gfm.js'
import { localPlugins } from './plugin-marks.js'

/** What the caller's plugins turn out to do, once the processor has set them up. */
export interface Findings {
  /** How many there are, besides remark-gfm. */
  count: number
  /** Whether one may read more than one element, and so must be given whole blocks. */
  readsBlocks: boolean
  singleTilde: boolean
  /** The extensions that remark-gfm has added. */
  gfm: unknown[]
  /** For each extension, the plugin that added it and its options. */
  makers: Map<unknown, unknown[]>
}

/**
 * Wraps plugins to see what they do. remark-gfm is known by the syntax that it adds, which our
 * parser leaves out so that ours runs once; to import it would cost 6 kB for a serializer that we never use.
 */
export function watchPlugins(findings: Findings): (entry: Pluggable) => Pluggable {
  // unified merges the options of a plugin that is listed twice, so each must have one wrapper.
  const wrappers = new Map<Plugin, Plugin>()

  function wrap(plugin: Plugin): Plugin {
    return function (this: Processor, ...options) {
      const data = this.data() as {
        micromarkExtensions?: object[]
        fromMarkdownExtensions?: unknown[]
      }
      const before = data.micromarkExtensions?.length ?? 0
      const beforeInTree = data.fromMarkdownExtensions?.length ?? 0
      const transformer = plugin.apply(this, options)
      const added = data.micromarkExtensions?.slice(before) ?? []
      const addedToTree = data.fromMarkdownExtensions?.slice(beforeInTree) ?? []
      for (const one of [...added, ...addedToTree]) findings.makers.set(one, [plugin, ...options])

      if (!transformer && added.length === 1 && isGfm(added[0]!)) {
        findings.gfm.push(...added, ...addedToTree)
        findings.singleTilde = (options as { singleTilde?: boolean }[])[0]?.singleTilde === true
      } else {
        findings.count++
        findings.readsBlocks ||= !localPlugins.has(plugin)
      }
      return transformer
    }
  }

  return function watch(entry): Pluggable {
    if (Array.isArray(entry)) return [watch(entry[0]) as Plugin, ...entry.slice(1)]
    if (typeof entry !== 'function') return entry
    if (!wrappers.has(entry)) wrappers.set(entry, wrap(entry))
    return wrappers.get(entry)!
  }
}
