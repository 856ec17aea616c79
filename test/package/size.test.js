import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { beforeAll, expect, it } from 'vitest'
import { bundle, root } from '../support/browser.js'

beforeAll(() => void execFileSync('npm', ['run', 'build'], { cwd: root, stdio: 'pipe' }))

/** Kilobytes of an entry, minified and gzipped, without React. */
async function sizeOf(name, source) {
  const path = join(root, '.cache/size', `${name}.js`)
  mkdirSync(join(path, '..'), { recursive: true })
  writeFileSync(path, source)
  const files = await bundle(path, { minify: true, external: [/^react(-dom)?($|\/)/] })
  return gzipSync([...files.values()].join('')).length / 1000
}

it('adds at most 13 kB to react-markdown for the HOC', async () => {
  const base = "export { default } from 'react-markdown'\n"
  const added =
    (await sizeOf('hoc', `${base}export { hardenReactMarkdown } from 'hardmark'`)) -
    (await sizeOf('base', base))
  console.log(`The HOC adds ${added.toFixed(2)} kB`)
  expect(added).toBeGreaterThan(1)
  expect(added).toBeLessThanOrEqual(13)
})

it('is at most 145 kB for StreamingMarkdown', async () => {
  const size = await sizeOf('streaming', "export { StreamingMarkdown } from 'hardmark'")
  console.log(`StreamingMarkdown is ${size.toFixed(2)} kB`)
  expect(size).toBeGreaterThan(50)
  expect(size).toBeLessThanOrEqual(145)
})
