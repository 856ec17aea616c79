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

/** Gives nothing if `state` is of no use any more, and the block must start again. A worker answers later. */
export type Tokenize = (
  lines: string,
  state: unknown,
) => Tokenized | undefined | Promise<Tokenized | undefined>

export type Themes = readonly [light: ThemeRegistrationAny, dark: ThemeRegistrationAny]

/** Shiki, on this thread or in a worker. */
export interface Engine {
  isInWorker: boolean
  /** `grammars` are that of the language, and those that it embeds. */
  addLanguage: (language: string, grammars: LanguageRegistration[]) => Promise<Tokenize>
}

export type StartEngine = (themes: Themes) => Promise<Engine>
