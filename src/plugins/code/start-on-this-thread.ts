import type { StartEngine } from './engine.js'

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
