import { createContext } from 'react'
import type { CodePlugin } from './code.js'
import { resolveControls, type Controls } from './options.js'
import { resolveWords, type Words } from './translations.js'

/** What a message's props say about its blocks. */
export interface Settings {
  controls: Controls
  words: Words
  code: CodePlugin | undefined
  hasLineNumbers: boolean
}

/** For our blocks inside a caller's renderer. Outside a message they are as with no props. */
export const SettingsContext = /* @__PURE__ */ createContext<Settings>({
  controls: /* @__PURE__ */ resolveControls(),
  words: /* @__PURE__ */ resolveWords(undefined),
  code: undefined,
  hasLineNumbers: false,
})
