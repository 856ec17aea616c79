import type { LanguageRegistration, ThemeRegistrationAny } from 'shiki'

/** A run of characters, with its colour in each theme. */
export interface Token {
  length: number
  light: string | undefined
  dark: string | undefined
}

export interface Tokenized {
  /** The tokens of each line. One with none stays plain. */
  lines: Token[][]
  /** What the lines after these start from. */
  state: unknown
}

/** A worker answers later. */
export type Tokenize = (lines: string, state: unknown) => Tokenized | Promise<Tokenized>

export type Themes = readonly [light: ThemeRegistrationAny, dark: ThemeRegistrationAny]

/** Shiki, on this thread or in a worker. */
export interface Engine {
  isInWorker: boolean
  /** `grammars` are that of the language, and those that it embeds. */
  addLanguage: (language: string, grammars: LanguageRegistration[]) => Promise<Tokenize>
}

export type StartEngine = (themes: Themes) => Promise<Engine>

export const startOnThisThread: StartEngine = async (themes) => {
  const { createTokenizer } = await import('./tokenizer.js')
  const { addGrammars, tokenize } = createTokenizer(themes)
  return {
    isInWorker: false,
    async addLanguage(language, grammars) {
      addGrammars(grammars)
      return (lines, state) => tokenize(language, lines, state)
    },
  }
}
