import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, it, vi } from 'vitest'
import { textOf } from '../../src/base/text-of.js'
import { defaultTranslations } from '../../src/components/controls/translations.js'
import { defaultLimits } from '../../src/limits/limits.js'
import { createPipeline } from '../support/pipeline.js'
import { createIncrementalParser } from '../../src/stream/parse/incremental-parser.js'
import { createSession } from '../../src/stream/session.js'
import { examplesIn, inPlace, pages } from '../support/manual.js'

const root = join(import.meta.dirname, '../..')
const examples = pages.flatMap(({ path, text }) =>
  examplesIn(text).map((example) => ({ ...example, name: `${path}:${example.line}` })),
)
const page = (name) => pages.find(({ path }) => path === name).text

it('type-checks every example', () => {
  const folder = join(root, '.cache/manual')
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  for (const { name, language, code } of examples.filter((example) =>
    example.language.startsWith('ts'),
  )) {
    writeFileSync(join(folder, `${name.replace(/\W/g, '-')}.${language}`), inPlace(code))
  }
  const paths = {
    '#for-clicks': ['../../src/components/controls/for-clicks.ts'],
    '#katex': ['../../src/plugins/math/with-katex.ts'],
    hardmark: ['../../src/index.ts'],
    'hardmark/code/worker': ['../../src/code-worker.ts'],
    'hardmark/*': ['../../src/*.ts'],
  }
  const compilerOptions = {
    noEmit: true,
    emitDeclarationOnly: false,
    rootDir: '../..',
    module: 'preserve',
    types: ['node', 'vite/client'],
    paths,
  }
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({
      extends: '../../tsconfig.json',
      compilerOptions,
      include: ['*', '../../src/*.d.ts'],
    }),
  )
  const { stdout, status } = spawnSync('npx', ['tsc', '--project', folder], {
    cwd: root,
    encoding: 'utf8',
  })
  expect([stdout, status]).toEqual(['', 0])
})

const components = examples.filter(({ code }) =>
  /export (default )?(async )?function \w+\(\{ (text|params)/.test(code),
)

it('finds the components among the examples', () => expect(components.length).toBeGreaterThan(3))

it.each(components)('renders the component at $name', async ({ load }) => {
  const [Component] = Object.values(await load())
  expect(
    renderToStaticMarkup(<Component text="Hello **there** ![a](https://bad.example/)" />),
  ).toMatch(/Hello <strong>there<\/strong> <span/)
})

it('runs the recipe for an HTML string', async () => {
  const { toHtml } = await examples.find(({ code }) => code.includes('function toHtml')).load()
  expect(toHtml('*a*<script>b</script>')).toBe('<p><em>a</em></p>')
})

it('streams the repair that the architecture page adds', async () => {
  const { arrow } = await examples.find(({ code }) => code.includes('const arrow:')).load()
  const { streaming } = await examples.find(({ code }) => code.includes('const streaming:')).load()
  const framesWith = (syntax) => {
    const session = createSession(createPipeline({ syntaxes: [syntax] }))
    const texts = ['so a', 'so a-', 'so a->', 'so a->b-', 'so a->b-c']
    return texts.map((text) => textOf(session(text, true).tree))
  }
  expect(framesWith(arrow)).toEqual(['so a', 'so a-', 'so a→', 'so a→b-', 'so a→b-c'])
  expect(framesWith({ ...arrow, streaming })).toEqual([
    'so a',
    'so a',
    'so a→',
    'so a→b',
    'so a→b-c',
  ])
})

it('follows the token of the architecture page with its real values', () => {
  const { parser, limits } = createPipeline()
  const parse = vi.spyOn(parser, 'parse')
  const incremental = createIncrementalParser(parser, limits)
  const before = 'Steps:\n\n- Open it\n- Press **Save** and then'
  const [first] = incremental.parse(before, true).children
  const { point, context, path } = incremental.state.cut
  const { children } = incremental.parse(`${before} **Cl`, true)
  expect(children[0]).toBe(first)
  const values = [
    JSON.stringify(before),
    `offset ${point.offset}`,
    JSON.stringify(context),
    JSON.stringify(parse.mock.lastCall[0]),
    path.map(({ node }) => node.type).join(' > '),
  ]
  expect(values.filter((it) => !page('docs/architecture.md').includes(it))).toEqual([])
})

it('names only scripts and custom properties that exist', () => {
  const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const all = pages.map(({ text }) => text).join()
  const styles = readFileSync(join(root, 'src/styles.css'), 'utf8')
  expect(Object.keys(scripts)).toEqual(
    expect.arrayContaining(Array.from(all.matchAll(/npm run ([\w:]+)/g), (match) => match[1])),
  )
  expect(new Set(all.match(/--hardmark-[\w-]+/g))).toEqual(
    new Set(styles.match(/--hardmark-[\w-]+/g)),
  )
})

it('links only to files that exist', () => {
  const linked = pages.flatMap(({ path, text }) =>
    Array.from(
      text.replace(/```[^]*?```|`.*?`/g, '').matchAll(/\]\((?!https?:|#)([^)#]+)/g),
      (match) => join(root, dirname(path), match[1]),
    ),
  )
  expect(linked.length).toBeGreaterThan(5)
  expect(linked.filter((file) => !existsSync(file))).toEqual([])
})

it('links only to headings that exist', () => {
  const slugOf = (title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-')
  const headings = pages.flatMap(({ path, text }) =>
    Array.from(text.matchAll(/^#+ (.+)/gm), ([, title]) => `${path}#${slugOf(title)}`),
  )
  const linked = pages.flatMap(({ path, text }) =>
    Array.from(
      text.replace(/```[^]*?```|`.*?`/g, '').matchAll(/\]\(([\w./]*)(#[\w-]+)\)/g),
      ([, file, fragment]) => (file ? join(dirname(path), file) : path) + fragment,
    ),
  )
  expect(linked.length).toBeGreaterThan(20)
  expect(linked.filter((link) => !headings.includes(link))).toEqual([])
})

it('gives every limit and every translation as the code has it', () => {
  for (const [name, value] of Object.entries(defaultLimits)) {
    expect(page('docs/security.md')).toMatch(
      new RegExp(`\`${name}\` +\\| +${value.toLocaleString('en')} `),
    )
  }
  for (const name of Object.keys(defaultTranslations))
    expect(page('docs/api.md')).toContain(`\`${name}\``)
})
