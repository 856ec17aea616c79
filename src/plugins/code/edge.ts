'use client'

import type { CodePlugin } from '../../components/controls/settings.js'
import { resolveThemes, type CodeOptions } from './options.js'

// What an edge runtime gets for `hardmark/code` and its worker entry. A server never highlights, so Shiki is left out.

export function createCodePlugin(options: CodeOptions = {}): CodePlugin {
  resolveThemes(options)
  return { name: 'code' }
}

export const code = /* @__PURE__ */ createCodePlugin()
