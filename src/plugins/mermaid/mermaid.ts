'use client'

import type { MermaidPlugin } from '../../components/view/appearance.js'
import { loadMermaid } from './load.js'
import { createPlugin, type MermaidOptions } from './plugin.js'

/** Makes the `mermaid` plugin of `StreamingMarkdown`. Call it once, outside of render. */
export function createMermaidPlugin(options: MermaidOptions = {}): MermaidPlugin {
  return createPlugin(options, loadMermaid)
}

export const mermaid = /* @__PURE__ */ createMermaidPlugin()
