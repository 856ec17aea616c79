import { findTriggers } from '../micromark/triggers.js'
import type { ParserPlugins } from '../plugins.js'
import type { Syntax } from './syntax.js'

const anyText = /(?:)/

/**
 * The syntax that a caller's plugins add. We know only the characters at which it starts. Text
 * without them is treated as it is with no plugin, and text with them gets no short cut.
 */
export function syntaxOfPlugins(plugins: ParserPlugins): Syntax[] {
  const sign = signOf(plugins)
  return sign
    ? [{ streaming: { needsParser: sign, parsesWhole: sign }, limits: { pluginSign: sign } }]
    : []
}

function signOf(plugins: ParserPlugins): RegExp | undefined {
  const triggers = plugins.wrap ? undefined : findTriggers(plugins)
  if (!triggers) return anyText
  const inline = triggers.inline + (plugins.singleTilde ? '~' : '')
  if (!inline && !triggers.block) return undefined
  // No block starts right after a letter or a digit, as the hyphen in `well-known` would.
  return new RegExp(`${anyOf(inline)}|(?:^|[^a-zA-Z\\d])${anyOf(triggers.block)}`)
}

function anyOf(characters: string): string {
  return `[${characters.replace(/[\\\]^-]/g, '\\$&')}]`
}
