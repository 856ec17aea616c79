import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const root = join(import.meta.dirname, '../..')
const specFolder = process.env.SPEC_EXAMPLES ?? join(root, '../shared/spec')

/** The examples of the CommonMark and GFM specifications. Their licence keeps them out of this project. */
export const specExamples = ['commonmark', 'gfm'].flatMap((name) => {
  const path = join(specFolder, `${name}.json`)
  const examples = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : []
  return examples.map(({ example, markdown }) => ({ name: `${name} ${example}`, markdown }))
})

const answerFolder = process.env.REAL_ANSWERS ?? join(root, '../shared/answers')

/** Answers of language models, from each `.jsonl` file with a `text` on every line. */
export function realAnswers() {
  const names = existsSync(answerFolder) ? readdirSync(answerFolder) : []
  return names
    .filter((name) => name.endsWith('.jsonl'))
    .flatMap((name) => readFileSync(join(answerFolder, name), 'utf8').trim().split('\n'))
    .map((line) => JSON.parse(line).text)
}

/** The README of each installed package. */
export function readmes() {
  const modules = join(root, 'node_modules')
  const list = (folder) => readdirSync(join(modules, folder), { withFileTypes: true })
  const packages = list('.')
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) =>
      name[0] === '@' ? list(name).map((entry) => `${name}/${entry.name}`) : name,
    )

  return packages.flatMap((name) =>
    list(name)
      .filter((entry) => /^readme\.md$/i.test(entry.name))
      .map((entry) => ({ name, markdown: readFileSync(join(modules, name, entry.name), 'utf8') })),
  )
}
