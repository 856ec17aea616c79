import type { ReactElement } from 'react'
import type { CodePlugin, HighlightedCodeProps } from '../../components/controls/settings.js'
import type { StartEngine } from './engine.js'
import { HighlightedCode } from './highlighted-code.js'
import { createLanguages } from './languages.js'
import { resolveThemes, type CodeOptions } from './options.js'

export function createPlugin(options: CodeOptions, startEngine: StartEngine): CodePlugin {
  const languages = createLanguages(resolveThemes(options), startEngine)

  function Code(props: HighlightedCodeProps): ReactElement {
    return <HighlightedCode {...props} languages={languages} />
  }
  return { name: 'code', Code }
}
