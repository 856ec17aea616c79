import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'

const source = join(import.meta.dirname, '../../src')
const layers = ['plugins', 'components', 'stream', 'markdown', 'harden', 'policy']
const files = readdirSync(source, { recursive: true })
  .filter((path) => /\/.*\.tsx?$/.test(path))
  .map((path) => ({ path, text: readFileSync(join(source, path), 'utf8') }))
const layerOf = (path) => layers.indexOf(path.split('/')[0])

it('imports only down the layers, and React only in the top two', () => {
  const wrong = files.flatMap(({ path, text }) =>
    Array.from(text.matchAll(/from '([^']+)'/g), (match) => match[1])
      .filter((name) =>
        name[0] === '.'
          ? layerOf(join(dirname(path), name)) < layerOf(path)
          : name.startsWith('react') && layerOf(path) > 1,
      )
      .map((name) => `${path}: ${name}`),
  )
  expect([files.length > 50, wrong]).toEqual([true, []])
})

it('never sets innerHTML and imports no CSS', () => {
  expect(
    files.filter(({ text }) => /[iI]nnerHTML|\.css'/.test(text)).map(({ path }) => path),
  ).toEqual([])
})
