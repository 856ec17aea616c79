import type { Schema } from 'hast-util-sanitize'
import type { Options as ToHastOptions } from 'mdast-util-to-hast'
import type { Options as RawOptions } from 'rehype-raw'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import type { Pluggable, PluggableList, Settings } from 'unified'
import { hardenPlugins } from '../../harden/known-plugins.js'
import { checkList, isFunction, isRecord } from '../../base/check.js'
import type { HardenOptions } from '../../policy/options.js'
import type { HtmlSupport } from '../html-support.js'
import { inHoc } from '../plugin-marks.js'

/** The options of each stage that a caller's lists name, and the plugins that are the caller's own. */
export interface NamedStages {
  toHast?: ToHastOptions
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
    [remarkParse, 'parse'],
    [remarkRehype, 'toHast'],
  ])
  if (html.stage) stages.set(html.parser?.value, 'raw').set(html.stage.plugin, 'sanitize')
  const named: Record<string, object> = {}

  const remarkPlugins: Pluggable[] = []
  const rehypePlugins: Pluggable[] = []

  function sort(name: string, list: PluggableList): void {
    checkList(name, list, isPluggable, 'a plugin, a [plugin, options] pair or a preset')
    for (const entry of list) {
      // What follows remark-rehype gets HTML, in whichever list it stands.
      const own = name === 'remarkPlugins' && !named.toHast ? remarkPlugins : rehypePlugins
      if (isRecord(entry)) {
        own.push({ settings: entry.settings as Settings })
        sort(name, (entry.plugins ?? []) as PluggableList)
        continue
      }
      const [plugin, options] = Array.isArray(entry) ? entry : [entry]
      // Without the parser we do not have its plugin to compare, so it is known by its name.
      if (plugin.name === 'rehypeRaw' && options !== false) html.rejectRaw?.(name, [plugin.name])
      const stage = hardenPlugins.has(plugin) && html.stage ? 'harden' : stages.get(plugin)
      if (!stage) own.push(...((!html.stage && inHoc.get(entry)) || [entry]))
      // `[plugin, false]` turns a plugin off in unified. Here it leaves ours in place.
      else if (options !== false) named[stage] = isRecord(options) ? options : {}
    }
  }

  sort('remarkPlugins', remark)
  sort('rehypePlugins', rehype)
  return { ...named, remarkPlugins, rehypePlugins }
}

function isPluggable(entry: unknown): boolean {
  return isRecord(entry) || isFunction(Array.isArray(entry) ? entry[0] : entry)
}
