import type { GrammarState, LanguageRegistration, ThemedToken } from 'shiki'
import { createHighlighterCoreSync } from 'shiki/core'
import {
  createJavaScriptRegexEngine,
  defaultJavaScriptRegexConstructor,
} from 'shiki/engine/javascript'
import { splitLines } from '../../base/lines.js'
import { hideAnchors, missesOptionalAnchors } from './anchors.js'
import type { Themes, Token, Tokenized } from './engine.js'

// The one module that runs Shiki. The worker has it too, so it imports nothing on demand: by
// default, a bundler cannot split a worker's code.

/** A longer line, such as minified code, stays plain: grammars can be far from linear in it. */
const maxLineLength = 1000

interface State {
  grammar: object
  grammarState: GrammarState | undefined
}

export function createTokenizer([light, dark]: Themes) {
  const isAnchorMissed = missesOptionalAnchors()
  const shiki = createHighlighterCoreSync({
    // The JavaScript engine needs no WebAssembly, so a Content-Security-Policy need not allow that.
    engine: createJavaScriptRegexEngine({
      forgiving: true,
      regexConstructor: (pattern) =>
        defaultJavaScriptRegexConstructor(isAnchorMissed ? hideAnchors(pattern) : pattern),
    }),
    langs: [],
    themes: [
      { ...light, name: 'light' },
      { ...dark, name: 'dark' },
    ],
  })

  function addGrammars(grammars: LanguageRegistration[]): void {
    shiki.loadLanguageSync(grammars)
  }

  function tokenize(language: string, lines: string, state: unknown): Tokenized | undefined {
    const before = state as State | undefined
    const grammar = shiki.getLanguage(language)
    // Shiki builds a grammar anew when a language that it can embed is loaded, as `scss` is in Vue.
    if (before && before.grammar !== grammar) return undefined
    try {
      const { tokens, grammarState } = shiki.codeToTokens(lines.replace(/\n$/, ''), {
        lang: language,
        themes: { light: 'light', dark: 'dark' },
        grammarState: before?.grammarState,
        tokenizeMaxLineLength: maxLineLength,
        // A grammar compiles on its first line. Cut short there, it would miscolour all that follow.
        tokenizeTimeLimit: 5000,
      })
      return { lines: tokens.map(toTokens), state: { grammar, grammarState } satisfies State }
    } catch {
      return { lines: splitLines(lines).map(() => []), state }
    }
  }

  return { addGrammars, tokenize }
}

/** Each token becomes an element, so spaces join the next one, as do neighbours of one colour. */
function toTokens(line: readonly ThemedToken[]): Token[] {
  const tokens: Token[] = []
  let length = 0
  for (const [index, { content, htmlStyle = {} }] of line.entries()) {
    length += content.length
    if (!content.trim() && index < line.length - 1) continue
    const { color: light, '--shiki-dark': dark } = htmlStyle
    const last = tokens.at(-1)
    if (last && last.light === light && last.dark === dark) last.length += length
    else tokens.push({ length, light, dark })
    length = 0
  }
  return tokens
}
