import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { beforeAll, expect, it } from 'vitest'
import { bundle, root } from '../support/browser.js'

beforeAll(() => void execFileSync('npm', ['run', 'build'], { cwd: root, stdio: 'pipe' }))

/** An entry, minified, without React. */
async function codeOf(name, source) {
  const path = join(root, '.cache/size', `${name}.js`)
  mkdirSync(join(path, '..'), { recursive: true })
  writeFileSync(path, source)
  const files = await bundle(path, { minify: true, external: [/^react(-dom)?($|\/)/] })
  return [...files.values()].join('')
}

const sizeOf = async (name, source) => gzipSync(await codeOf(name, source)).length / 1000

it('adds at most 13 kB to react-markdown for the HOC', async () => {
  const base = "export { default } from 'react-markdown'\n"
  const added =
    (await sizeOf('hoc', `${base}export { hardenReactMarkdown } from 'hardmark'`)) -
    (await sizeOf('base', base))
  console.log(`The HOC adds ${added.toFixed(2)} kB`)
  expect(added).toBeGreaterThan(1)
  expect(added).toBeLessThanOrEqual(13)
})

it('is at most 148 kB for StreamingMarkdown', async () => {
  const size = await sizeOf('streaming', "export { StreamingMarkdown } from 'hardmark'")
  console.log(`StreamingMarkdown is ${size.toFixed(2)} kB`)
  expect(size).toBeGreaterThan(50)
  expect(size).toBeLessThanOrEqual(148)
})

it('is at most 100 kB for all of hardmark/core', async () => {
  const size = await sizeOf('core', "export * from 'hardmark/core'")
  console.log(`hardmark/core is ${size.toFixed(2)} kB`)
  expect(size).toBeGreaterThan(50)
  expect(size).toBeLessThanOrEqual(100)
})

it('has parse5 in the main entry, and not in hardmark/core', async () => {
  // One of its error codes, which no minifier renames.
  const hasParser = async (entry) =>
    (await codeOf('parser', `export * from '${entry}'`)).includes('eof-before-tag-name')
  expect([await hasParser('hardmark'), await hasParser('hardmark/core')]).toEqual([true, false])
})
