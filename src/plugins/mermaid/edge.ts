'use client'

import type { MermaidPlugin } from '../../components/view/appearance.js'
import { createPlugin, type MermaidOptions } from './plugin.js'

// What an edge runtime gets for `hardmark/mermaid`. A server never draws, so Mermaid is left out.

export function createMermaidPlugin(options: MermaidOptions = {}): MermaidPlugin {
  return createPlugin(options, () =>
    Promise.reject(new Error('this is the build for edge runtimes')),
  )
}

export const mermaid = /* @__PURE__ */ createMermaidPlugin()
