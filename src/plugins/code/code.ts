'use client'

import { createElement, Fragment, type ReactNode } from 'react'
import type {
  BundledLanguage,
  GrammarState,
  HighlighterCore,
  LanguageInput as Grammar,
  ThemedToken,
  ThemeRegistrationAny,
} from 'shiki'
import type { CodePlugin } from '../../components/controls/settings.js'
import { hasInvisible, markInvisible } from '../../components/controls/invisible.js'
import type { Highlighter } from '../../components/controls/lines.js'
import { isString } from '../../base/check.js'
import { warnOnce } from '../../base/warn.js'
import { createRetries } from '../retries.js'
import { hideAnchors, missesOptionalAnchors } from './anchors.js'
import { claimGrammar } from './grammar-limit.js'
import { resolveThemes, type CodeOptions, type Theme } from './options.js'

/** A longer line, such as minified code, stays plain: grammars can be far from linear in it. */
const maxLineLength = 1000

/** Makes the `code` plugin of `StreamingMarkdown`. Call it once, outside of render. */
export function createCodePlugin(options: CodeOptions = {}): CodePlugin {
  const themes = resolveThemes(options)

  // Only languages that Shiki has become keys, so a message cannot make this grow.
  const ready = new Map<string, Highlighter>()
  const retries = createRetries()
  let languages: Promise<typeof import('shiki/langs')> | undefined
  let shiki: ReturnType<typeof startShiki> | undefined

  async function load(language: string, grammar: Grammar): Promise<void> {
    if (ready.has(language)) return
    const { core, names } = await (shiki ??= startShiki(themes))
    await core.loadLanguage(grammar)
    if (ready.has(language)) return
    ready.set(language, createHighlighter(core, language, names))
    retries.runAll()
  }

  return {
    name: 'code',
    get: (language) => ready.get(language.toLowerCase()),
    load(written, onLoad, message = {}) {
      const language = written.toLowerCase()
      const block = new AbortController()
      const { signal } = block

      async function attempt(): Promise<void> {
        try {
          const { bundledLanguages } = await (languages ??= import('shiki/langs'))
          if (signal.aborted || !Object.hasOwn(bundledLanguages, language)) return
          const grammar = bundledLanguages[language as BundledLanguage]
          if (!claimGrammar(message, grammar, signal)) return
          await load(language, grammar)
          if (!signal.aborted) onLoad()
        } catch (error) {
          // The next block starts Shiki again.
          languages = undefined
          if (ready.size === 0) shiki = undefined
          warnOnce(`Code stays plain, as Shiki failed to load: ${String(error)}`)
          retries.add(attempt, signal)
        }
      }

      if (language) void attempt()
      return () => block.abort()
    },
  }
}

export const code = /* @__PURE__ */ createCodePlugin()

async function startShiki(themes: readonly Theme[]) {
  // The JavaScript engine needs no WebAssembly, so a Content-Security-Policy need not allow that.
  const [{ createHighlighterCore }, regex, { bundledThemes }] = await Promise.all([
    import('shiki/core'),
    import('shiki/engine/javascript'),
    import('shiki/themes'),
  ])
  const loaded = await Promise.all(
    themes.map(async (theme) => (isString(theme) ? (await bundledThemes[theme]()).default : theme)),
  )
  const isAnchorMissed = missesOptionalAnchors()
  const names = { light: 'light', dark: 'dark' }
  const core = await createHighlighterCore({
    engine: regex.createJavaScriptRegexEngine({
      forgiving: true,
      regexConstructor: (pattern) =>
        regex.defaultJavaScriptRegexConstructor(isAnchorMissed ? hideAnchors(pattern) : pattern),
    }),
    themes: [
      { ...loaded[0], name: names.light },
      { ...loaded[1], name: names.dark },
    ] as ThemeRegistrationAny[],
  })
  return { core, names }
}

function createHighlighter(
  core: HighlighterCore,
  lang: string,
  themes: { light: string; dark: string },
): Highlighter {
  return (lines, state) => {
    const isEnded = lines.endsWith('\n')
    try {
      const { tokens, grammarState } = core.codeToTokens(isEnded ? lines.slice(0, -1) : lines, {
        lang,
        themes,
        grammarState: state as GrammarState | undefined,
        tokenizeMaxLineLength: maxLineLength,
        // A grammar compiles on its first line. Cut short there, it would miscolour all that follow.
        tokenizeTimeLimit: 5000,
      })
      const output: ReactNode[] = tokens.flatMap((line, index) => [
        ...colour(line),
        isEnded || index < tokens.length - 1 ? '\n' : '',
      ])
      return { output: createElement(Fragment, null, ...output), state: grammarState }
    } catch {
      return { output: markInvisible(lines), state }
    }
  }
}

function colour(line: readonly ThemedToken[]): ReactNode[] {
  // The whole line decides, as a token may end between an emoji and its joiner.
  const isMarked = hasInvisible(line.map(({ content }) => content).join(''))
  return line.map(({ content, htmlStyle = {} }) => {
    const { color, '--shiki-dark': dark } = htmlStyle
    const style = { color, '--shiki-dark': dark, '--shiki-light': color }
    return createElement('span', { style }, isMarked ? markInvisible(content) : content)
  })
}
