'use client'

import type { CodePlugin } from '../../components/controls/settings.js'
import { resolveThemes, type CodeOptions } from './options.js'

// What an edge runtime gets for `hardmark/code`. A server never highlights, so Shiki is left out.

export function createCodePlugin(options: CodeOptions = {}): CodePlugin {
  resolveThemes(options)
  return { name: 'code', get: () => undefined, load: () => () => {} }
}

export const code = /* @__PURE__ */ createCodePlugin()
