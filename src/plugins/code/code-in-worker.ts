'use client'

import type { CodePlugin } from '../../components/controls/settings.js'
import { startInWorker } from './start-worker.js'
import type { CodeOptions } from './options.js'
import { createPlugin } from './plugin.js'

/** Makes the `code` plugin of `StreamingMarkdown`, with a worker of its own. Call it once, outside of render. */
export function createCodePlugin(options: CodeOptions = {}): CodePlugin {
  return createPlugin(options, startInWorker)
}

export const code = /* @__PURE__ */ createCodePlugin()
