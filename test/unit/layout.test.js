// @vitest-environment node
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'

const source = join(import.meta.dirname, '../../src')
/** From the top down. Folders in one row do not import from each other. */
const layers = [
  ['plugins'],
  ['components/hoc', 'components/streaming'],
  ['components/view'],
  ['components/controls'],
  ['components/copy'],
  ['stream'],
  ['markdown'],
  ['limits'],
  ['harden'],
  ['policy'],
  ['lines'],
  ['base'],
]
const files = readdirSync(source, { recursive: true })
  .filter((path) => /\/.*\.tsx?$/.test(path))
  .map((path) => ({ path, text: readFileSync(join(source, path), 'utf8') }))
const folderOf = (path) => layers.flat().find((folder) => path.startsWith(`${folder}/`))
const layerOf = (path) => layers.findIndex((row) => row.includes(folderOf(path)))

/** Each import as `[importer, imported]`, with a path from `src` or the name of a package. */
const imports = files.flatMap(({ path, text }) =>
  Array.from(text.matchAll(/from '([^']+)'/g), ([, name]) => [
    path,
    name[0] === '.' ? join(dirname(path), name) : name,
  ]),
)

it('has every file in a folder of the table', () => {
  expect([files.length > 50, files.filter(({ path }) => !folderOf(path))]).toEqual([true, []])
})

it('imports only down the layers', () => {
  const across = imports.filter(([from, to]) => folderOf(to) && folderOf(to) !== folderOf(from))
  expect(across.length).toBeGreaterThan(50)
  expect(across.filter(([from, to]) => layerOf(to) <= layerOf(from))).toEqual([])
})

it('imports React only in plugins and components', () => {
  const isReact = ([from, to]) => /^react($|[/-])/.test(to) && !/^(plugins|components)\//.test(from)
  expect(imports.filter(isReact)).toEqual([])
})

it('keeps the parser and the stages apart', () => {
  const isParser = (path) =>
    /^(markdown\/(parser|micromark|syntax|repairs)|stream\/(parse|tail))\b/.test(path)
  const isStage = (path) => /^(markdown\/stages|stream\/convert)\//.test(path)
  const mixed = imports.filter(
    ([from, to]) =>
      (isParser(from) && isStage(to)) ||
      (isStage(from) && isParser(to)) ||
      ((isParser(from) || isStage(from)) && to === 'markdown/pipeline.js'),
  )
  expect(mixed).toEqual([])
})

it('gives no markup to innerHTML, and imports no CSS', () => {
  // That one tells React to leave the server's markup alone.
  const empty = "dangerouslySetInnerHTML: { __html: '' }"
  const isGuilty = ({ text }) => /[iI]nnerHTML|\.css'/.test(text.replace(empty, ''))
  expect(files.filter(isGuilty).map(({ path }) => path)).toEqual([])
})

it("knows micromark's internals in one folder", () => {
  const internals =
    /\beffects\.|\b(tokenize|containerState)\b|\._[a-z]|\bcontext\.(events|parser|now)\b/
  // Shiki tokenizes too.
  const knowing = files
    .filter(({ path, text }) =>
      internals.test(dirname(path) === 'plugins/code' ? text.replaceAll('tokenize', '') : text),
    )
    .map(({ path }) => dirname(path))
  expect([...new Set(knowing)].toSorted()).toEqual([
    'markdown/micromark',
    'markdown/micromark/repairs',
  ])
})

const code = ({ text }) => text.replace(/\/\*\*[^]*?\*\/|\/\/ .*/g, '')

it('spells the markers of list items in one module', () => {
  const knowing = files.filter((file) => /\[-\+\*|\[\.\)\]|[•◦▪]/.test(code(file)))
  expect(knowing.map(({ path }) => path)).toEqual(['lines/markers.ts'])
})

it('knows the run of a fence in one module', () => {
  const knowing = files.filter(
    (file) => !file.path.includes('mermaid') && /```|~~~|[`~]\{3/.test(code(file)),
  )
  // The HOC writes a fence in the place of a block that is past a limit.
  expect(knowing.map(({ path }) => path).toSorted()).toEqual([
    'limits/stand-ins.ts',
    'lines/line.ts',
  ])
})

it('names no node of a plugin or of custom tags in the stream', () => {
  const stream = files.filter(({ path }) => path.startsWith('stream/'))
  const types = new Set(stream.flatMap(({ text }) => text.match(/hardmark[A-Z]\w+/g) ?? []))
  expect([...types].toSorted()).toEqual(['hardmarkInert', 'hardmarkRecovered'])
})

it('exports no two types under one name', () => {
  const names = files.flatMap(({ text }) =>
    Array.from(text.matchAll(/^export (?:type|interface) (\w+)/gm), ([, name]) => name),
  )
  expect(names.length).toBeGreaterThan(50)
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([])
})
