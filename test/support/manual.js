import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fromMarkdown } from 'mdast-util-from-markdown'

const root = join(import.meta.dirname, '../..')

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }))

/** An example of the architecture page stands among the repairs. This is for a copy in a folder of `.cache`. */
export const inPlace = (code) => code.replaceAll("from '../", "from '../../src/markdown/")

/** The fenced examples of a page. `load` imports one as a module. */
export function examplesIn(text) {
  return fromMarkdown(text)
    .children.filter(({ type }) => type === 'code')
    .map(({ lang: language, value: code, position }) => ({
      language,
      code,
      line: position.start.line,
      load() {
        const folder = join(root, '.cache/examples')
        const path = join(folder, `${text.length}-${position.start.line}.${language}`)
        mkdirSync(folder, { recursive: true })
        writeFileSync(path, inPlace(code))
        return import(/* @vite-ignore */ path)
      },
    }))
}
