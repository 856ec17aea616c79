import type { Options as RawOptions } from 'hast-util-raw'
import type { Schema } from 'hast-util-sanitize'
import rehypeSanitize from 'rehype-sanitize'
import type { Pluggable, PluggableList, Settings } from 'unified'
import { hardenPlugins } from '../../harden/mark.js'
import { checkList, isFunction, isRecord } from '../../base/check.js'
import type { HardenOptions } from '../../policy/options.js'
import type { HtmlSupport } from '../html-support.js'

/** The options of each stage that a caller's lists name, and the plugins that are the caller's own. */
export interface NamedStages {
  raw?: RawOptions
  sanitize?: Schema
  harden?: HardenOptions
  remarkPlugins: Pluggable[]
  rehypePlugins: Pluggable[]
}

/** Takes our stages out of a caller's lists, so that each runs once and in its fixed place. */
export function findNamedStages(
  remark: PluggableList,
  rehype: PluggableList,
  html: HtmlSupport,
): NamedStages {
  const stages = new Map<unknown, string>([
    [html.parser?.plugin, 'raw'],
    [rehypeSanitize, 'sanitize'],
  ])
  const named: Record<string, object> = {}

  function others(name: string, list: PluggableList): Pluggable[] {
    checkList(name, list, isPluggable, 'a plugin, a [plugin, options] pair or a preset')
    return list.flatMap((entry): Pluggable[] => {
      if (isRecord(entry)) {
        const plugins = others(name, (entry.plugins ?? []) as PluggableList)
        return [{ settings: entry.settings as Settings }, ...plugins]
      }
      const [plugin, options] = Array.isArray(entry) ? entry : [entry]
      // Without the parser we do not have its plugin to compare, so it is known by its name.
      if (plugin.name === 'rehypeRaw' && options !== false) html.rejectRaw?.(name, [plugin.name])
      const stage = hardenPlugins.has(plugin) ? 'harden' : stages.get(plugin)
      if (!stage) return [entry]
      // `[plugin, false]` turns a plugin off in unified. Here it leaves ours in place.
      if (options !== false) named[stage] = isRecord(options) ? options : {}
      return []
    })
  }

  const remarkPlugins = others('remarkPlugins', remark)
  const rehypePlugins = others('rehypePlugins', rehype)
  return { ...named, remarkPlugins, rehypePlugins }
}

function isPluggable(entry: unknown): boolean {
  return isRecord(entry) || isFunction(Array.isArray(entry) ? entry[0] : entry)
}
