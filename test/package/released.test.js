import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { root } from '../support/browser.js'
import { bin, createScratch, run } from '../support/install.js'
import { examplesIn } from '../support/manual.js'

// What was released keeps working. This builds each such commit, and compares today's build with it.

const hasCommit = (name) =>
  spawnSync('git', ['cat-file', '-e', `${name}^{commit}`], { cwd: root }).status === 0
const read = (...path) => readFileSync(join(...path), 'utf8')
const namesIn = (text, pattern) => [...new Set(text.match(pattern))]

describe.for(['5ad8f9e', 'dc927d7', '159504e'])('against %s', (release) => {
  // A shallow clone has no earlier commits.
  if (!hasCommit(release)) return it.skip('needs the history')
  const scratch = createScratch()
  const [old, current] = ['old', 'current'].map((name) => join(scratch, name))

  beforeAll(() => {
    mkdirSync(old)
    run(root, 'git', 'archive', '--output', join(scratch, 'old.tar'), release)
    run(old, 'tar', '--extract', '--file', join(scratch, 'old.tar'))
    run(root, 'npm', 'run', 'build')
    for (const name of ['dist', 'package.json']) {
      cpSync(join(root, name), join(current, name), { recursive: true })
    }
    // A file inside a package imports that package by its name.
    for (const folder of [old, current])
      symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'))
    run(old, 'npm', 'run', 'build')
  })

  it('has every entry point, and every export and type of each', () => {
    const exportsOf = (folder) =>
      Object.entries(JSON.parse(read(folder, 'package.json')).exports).flatMap(
        ([entry, { types }]) => {
          const lists = types ? read(folder, types).matchAll(/export (type )?\{([^}]*)\}/g) : []
          const names = Array.from(lists).flatMap(([, kind = '', list]) =>
            list.match(/\w+(?=\s*(,|$))/g).map((name) => `${entry} ${kind}${name}`),
          )
          return [entry, ...names]
        },
      )
    expect(exportsOf(old)).toEqual(expect.arrayContaining(['. default', './code type CodeOptions']))
    expect(exportsOf(current)).toEqual(expect.arrayContaining(exportsOf(old)))
  })

  it('compiles the sample consumer and the manual of that commit, and takes its props', () => {
    const pages = ['README.md', ...readdirSync(join(old, 'docs')).map((name) => `docs/${name}`)]
    const programs = pages
      .filter((path) => path.endsWith('.md'))
      .flatMap((path) => examplesIn(read(old, path)))
      // An example of the architecture page imports from inside the source.
      .filter(({ language, code }) => language.startsWith('ts') && !/from '\.\.?\//.test(code))
      .map(({ code }) => code)
    // A plugin is made by the copy that it is given to.
    const props = `
      import type * as Old from '../old/dist/index.js'
      import type * as Current from 'hardmark'
      export const streaming = (it: Omit<Old.StreamingMarkdownProps, 'plugins'>): Current.StreamingMarkdownProps => it
      export const hoc = (it: Old.HardenProps): Current.HardenProps => it
      export const words = (it: Old.Translations): Current.Translations => it`
    const files = [...programs, props, read(old, 'test/package/consumer.tsx')].map(
      (code, index) => {
        writeFileSync(join(current, `program-${index}.tsx`), code)
        return `program-${index}.tsx`
      },
    )
    const options =
      '--strict --noEmit --skipLibCheck --jsx react-jsx --module preserve --types node,vite/client'
    expect(files.length).toBeGreaterThan(10)
    expect(run(current, bin('tsc'), ...files, ...options.split(' ')).stdout).toBe('')
  })

  it('styles by the same classes, data attributes and variables', () => {
    const pattern = /--(hardmark|shiki)-[\w-]+|\.[a-z][\w-]+|\[data-[^\]]+\]/g
    const [before, now] = [old, current].map((folder) =>
      namesIn(read(folder, 'dist/styles.css'), pattern),
    )
    expect(before).toEqual(expect.arrayContaining(['--hardmark-gap', '.hardmark-blocked-link']))
    expect(now).toEqual(expect.arrayContaining(before))
  })

  it('puts the same classes and data attributes on the same elements', () => {
    const [before, now] = [old, current].map((folder) => {
      cpSync(join(import.meta.dirname, 'released.js'), join(folder, 'released.js'))
      return JSON.parse(run(folder, 'node', 'released.js', release).stdout)
    })
    // Each manual lists the parts after one of these, in a sentence or in a table.
    const list = /(?:names each part:|its `data-hardmark` attribute\.\n\n)([^]*?)(?:\n\n|$)/
    const listed = list.exec(read(old, 'docs/api.md'))[1].replace(/\(.*?\)/g, '')
    const parts = namesIn(listed, /[\w-]+(?=`)/g)
    expect(parts.length).toBeGreaterThan(10)
    // Only a browser draws a diagram, so its parts are looked for in the code that does.
    const diagram = [
      'plugins/mermaid/diagram-block',
      'plugins/mermaid/zoom-view',
      'components/controls/larger-view',
    ]
      .map((name) => read(current, `dist/${name}.js`))
      .join()
    const isKept = (part) =>
      before.join().includes(`data-hardmark=${part}`) || diagram.includes(`"${part}"`)
    expect(parts.filter((part) => !isKept(part))).toEqual([])
    expect(now).toEqual(expect.arrayContaining(before))
  })
})
