import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const root = join(import.meta.dirname, '../..')
const specFolder = process.env.SPEC_EXAMPLES ?? join(root, '../shared/spec')

/** The examples of the CommonMark and GFM specifications. Their licence keeps them out of this project. */
export const specExamples = ['commonmark', 'gfm'].flatMap((name) => {
  const path = join(specFolder, `${name}.json`)
  const examples = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : []
  return examples.map(({ example, markdown }) => ({ name: `${name} ${example}`, markdown }))
})

export const realAnswers = () => answersIn(process.env.REAL_ANSWERS ?? '../shared/answers')

/** Reports, proofs and tutorials. */
export const longAnswers = () => answersIn(process.env.LONG_ANSWERS ?? '../shared/long-answers')

/** Answers of language models, from each `.jsonl` file with a `text` on every line. */
function answersIn(path) {
  const folder = resolve(root, path)
  const names = existsSync(folder) ? readdirSync(folder) : []
  return names
    .filter((name) => name.endsWith('.jsonl'))
    .flatMap((name) => readFileSync(join(folder, name), 'utf8').trim().split('\n'))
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
