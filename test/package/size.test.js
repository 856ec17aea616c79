import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { bundle, root } from '../support/browser.js'

/** The files of an entry, minified, without React. */
function filesOf(name, source) {
  const path = join(root, '.cache/size', `${name}.js`)
  mkdirSync(join(path, '..'), { recursive: true })
  writeFileSync(path, source)
  return bundle(path, { minify: true, external: [/^react(-dom)?($|\/)/] })
}

const codeOf = async (name, source) => [...(await filesOf(name, source)).values()].join('')

/** A file, and those that it imports with no `import()`. */
function loadedWith(path, files, found = new Set()) {
  if (found.has(path)) return found
  found.add(path)
  for (const [, name] of files.get(path).matchAll(/(?:from|import) ?"(\.[^"]+\.js)"/g)) {
    if (files.has(join(dirname(path), name))) loadedWith(join(dirname(path), name), files, found)
  }
  return found
}

/** The code that a page loads at once, and what it loads on demand. */
async function partsOf(name, source) {
  const files = await filesOf(name, source)
  const first = loadedWith('/main.js', files)
  const codeIn = (isFirst) =>
    [...files].filter(([path]) => first.has(path) === isFirst).map(([, code]) => code)
  return { first: codeIn(true), later: codeIn(false) }
}

const gzipped = (files) => files.reduce((sum, code) => sum + gzipSync(code).length, 0) / 1000
const sizeOf = async (name, source) => gzipped((await partsOf(name, source)).first)

it('adds at most 14 kB to react-markdown for the HOC', async () => {
  const base = "export { default } from 'react-markdown'\n"
  const added =
    (await sizeOf('hoc', `${base}export { hardenReactMarkdown } from 'hardmark'`)) -
    (await sizeOf('base', base))
  console.log(`The HOC adds ${added.toFixed(2)} kB`)
  expect(added).toBeGreaterThan(1)
  expect(added).toBeLessThanOrEqual(14)
})

const streaming = "export { StreamingMarkdown } from 'hardmark'\n"
const plugin = (name) => `export { ${name} } from 'hardmark/${name}'\n`

it('is at most 120 kB for StreamingMarkdown', async () => {
  const { first, later } = await partsOf('streaming', streaming)
  console.log(
    `StreamingMarkdown is ${gzipped(first).toFixed(2)} kB, and ${gzipped(later).toFixed(0)} kB on demand`,
  )
  expect(gzipped(first)).toBeGreaterThan(50)
  expect(gzipped(first)).toBeLessThanOrEqual(120)
})

it('is at most 134 kB with the three plugins', async () => {
  const size = await sizeOf('plugins', streaming + ['code', 'math', 'mermaid'].map(plugin).join(''))
  console.log(`With its plugins it is ${size.toFixed(2)} kB`)
  expect(size).toBeGreaterThan(await sizeOf('streaming', streaming))
  expect(size).toBeLessThanOrEqual(134)
})

it('is at most 120 kB for hardmark/core', async () => {
  const size = await sizeOf('core', "export { StreamingMarkdown } from 'hardmark/core'")
  console.log(`hardmark/core is ${size.toFixed(2)} kB`)
  expect(size).toBeGreaterThan(50)
  expect(size).toBeLessThanOrEqual(120)
})

it('is at most 95 kB for hardmark/react-markdown, with no parse5, no sanitizer and no react-markdown', async () => {
  const source = "export { default, defaultUrlTransform } from 'hardmark/react-markdown'"
  const size = await sizeOf('drop-in', source)
  console.log(`hardmark/react-markdown is ${size.toFixed(2)} kB`)
  expect(size).toBeGreaterThan(50)
  expect(size).toBeLessThanOrEqual(95)
  expect(await codeOf('drop-in', source)).not.toMatch(
    /eof-before-tag-name|remove-buggy-html|allowDoctypes/,
  )
})

it.each([
  ["export { StreamingMarkdown, preloadHtml } from 'hardmark'", [false, true]],
  ["export { StreamingMarkdown, defaultRehypePlugins } from 'hardmark'", [true, false]],
  ["export * from 'hardmark/core'\nexport * from 'hardmark/math'", [false, false]],
])('has parse5 at once, on demand or never: %s', async (source, expected) => {
  const { first, later } = await partsOf('parser', source)
  // One of its error codes, which no minifier renames.
  const hasParser = (files) => files.join('').includes('eof-before-tag-name')
  expect([hasParser(first), hasParser(later)]).toEqual(expected)
})

it.each([
  ['useSmoothText', 'Segmenter'],
  ['copyMessage', 'border-collapse'],
  ['copyMessage', 'refused to copy'],
])('has %s only where it is imported', async (name, word) => {
  const hasIt = async (names) =>
    (await codeOf('optional', `export { ${names} } from 'hardmark'`)).includes(word)
  expect([await hasIt('StreamingMarkdown'), await hasIt(name)]).toEqual([false, true])
})

it.each([
  ['code', 4],
  ['math', 5],
  ['mermaid', 7],
])('loads little of the %s plugin with the page', async (name, budget) => {
  const { first, later } = await partsOf(name, streaming + plugin(name))
  const added = gzipped(first) - (await sizeOf('streaming', streaming))
  console.log(
    `${name} adds ${added.toFixed(1)} kB. ${gzipped(later).toFixed(0)} kB in ${later.length} files load on demand`,
  )
  expect(added).toBeGreaterThan(0)
  expect(added).toBeLessThanOrEqual(budget)
})
