import { createContext } from 'react'
import type { Highlighter } from './lines.js'
import { resolveControls, type Controls } from './options.js'
import { resolveTranslations, type AllTranslations } from './translations.js'

/** Made by `createCodePlugin`. Its members are not public. */
export interface CodePlugin {
  readonly name: 'code'
  /** Gives the highlighter for a language once it has loaded. */
  readonly get: (language: string) => Highlighter | undefined
  /**
   * Loads a language for a block, and calls back when it has. Gives a function that cancels the call.
   * The blocks of one message pass the same `message`.
   */
  readonly load: (language: string, onLoad: () => void, message?: object) => () => void
}

/** What a message's props say about its blocks. */
export interface Settings {
  controls: Controls
  translations: AllTranslations
  code: CodePlugin | undefined
  hasLineNumbers: boolean
}

/** For our blocks inside a caller's renderer. Outside a message they are as with no props. */
export const SettingsContext = /* @__PURE__ */ createContext<Settings>({
  controls: /* @__PURE__ */ resolveControls(),
  translations: /* @__PURE__ */ resolveTranslations(undefined),
  code: undefined,
  hasLineNumbers: false,
})
