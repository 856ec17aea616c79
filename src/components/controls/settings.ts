import { createContext, type ComponentPropsWithoutRef, type ComponentType } from 'react'
import { resolveControls, type Controls } from './options.js'
import { resolveTranslations, type Translations } from './translations.js'

export interface HighlightedCodeProps {
  attributes: ComponentPropsWithoutRef<'code'>
  text: string
  /** In lower case. */
  language: string
  hasLineNumbers: boolean
}

/** Made by `createCodePlugin`. Its members are not public. */
export interface CodePlugin {
  readonly name: 'code'
  /** Absent where nothing is ever highlighted. */
  readonly Code?: ComponentType<HighlightedCodeProps>
}

/** What a message's props say about its blocks. */
export interface Settings {
  controls: Controls
  translations: Translations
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
