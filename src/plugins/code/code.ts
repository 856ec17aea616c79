'use client'

import type { CodePlugin } from '../../components/controls/settings.js'
import type { CodeOptions } from './options.js'
import { createPlugin } from './plugin.js'
import { startOnThisThread } from './start-on-this-thread.js'

/** Makes the `code` plugin of `StreamingMarkdown`. Call it once, outside of render. */
export function createCodePlugin(options: CodeOptions = {}): CodePlugin {
  return createPlugin(options, startOnThisThread)
}

export const code = /* @__PURE__ */ createCodePlugin()
