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

const sizeOf = async (name, source) => gzipSync(await codeOf(name, source)).length / 1000

it('adds at most 14 kB to react-markdown for the HOC', async () => {
  const base = "export { default } from 'react-markdown'\n"
  const added =
    (await sizeOf('hoc', `${base}export { hardenReactMarkdown } from 'hardmark'`)) -
    (await sizeOf('base', base))
  console.log(`The HOC adds ${added.toFixed(2)} kB`)
  expect(added).toBeGreaterThan(1)
  expect(added).toBeLessThanOrEqual(14)
})

it('is at most 166 kB for StreamingMarkdown', async () => {
  const size = await sizeOf('streaming', "export { StreamingMarkdown } from 'hardmark'")
  console.log(`StreamingMarkdown is ${size.toFixed(2)} kB`)
  expect(size).toBeGreaterThan(50)
  expect(size).toBeLessThanOrEqual(166)
})

it('is at most 118 kB for all of hardmark/core', async () => {
  const size = await sizeOf('core', "export * from 'hardmark/core'")
  console.log(`hardmark/core is ${size.toFixed(2)} kB`)
  expect(size).toBeGreaterThan(50)
  expect(size).toBeLessThanOrEqual(118)
})

it('is at most 100 kB for hardmark/react-markdown, with no parse5 and no react-markdown', async () => {
  const source = "export { default, defaultUrlTransform } from 'hardmark/react-markdown'"
  const size = await sizeOf('drop-in', source)
  console.log(`hardmark/react-markdown is ${size.toFixed(2)} kB`)
  expect(size).toBeGreaterThan(50)
  expect(size).toBeLessThanOrEqual(100)
  expect(await codeOf('drop-in', source)).not.toMatch(/eof-before-tag-name|remove-buggy-html/)
})

it('has parse5 in the main entry, and not in hardmark/core with maths', async () => {
  // One of its error codes, which no minifier renames.
  const hasParser = async (entry) => {
    const source = `export * from '${entry}'\nexport * from 'hardmark/math'`
    return (await codeOf('parser', source)).includes('eof-before-tag-name')
  }
  expect([await hasParser('hardmark'), await hasParser('hardmark/core')]).toEqual([true, false])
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

/** A file, and those that it imports with no `import()`. */
function loadedWith(path, files, found = new Set()) {
  if (found.has(path)) return found
  found.add(path)
  for (const [, name] of files.get(path).matchAll(/(?:from|import) ?"(\.[^"]+\.js)"/g)) {
    if (files.has(join(dirname(path), name))) loadedWith(join(dirname(path), name), files, found)
  }
  return found
}

it.each([
  ['code', 5],
  ['math', 90],
  ['mermaid', 8],
])('loads little of the %s plugin with the page', async (name, budget) => {
  const base = "export { StreamingMarkdown } from 'hardmark'\n"
  const files = await filesOf(name, `${base}export { ${name} } from 'hardmark/${name}'`)
  const first = loadedWith('/main.js', files)
  const sizeOfAll = (paths) =>
    paths.reduce((sum, path) => sum + gzipSync(files.get(path)).length, 0) / 1000
  const added = sizeOfAll([...first]) - (await sizeOf('streaming', base))
  const later = [...files.keys()].filter((path) => !first.has(path))
  console.log(
    `${name} adds ${added.toFixed(1)} kB, and ${sizeOfAll(later).toFixed(0)} kB in ${later.length} files on demand`,
  )
  expect(added).toBeGreaterThan(0)
  expect(added).toBeLessThanOrEqual(budget)
})
