import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { root } from '../support/browser.js'
import { bin, createApp, createScratch, install, run, tarball } from '../support/install.js'
import { expectConsumerToRun } from './consumer.js'

const scratch = createScratch()
const sources = { tarball }

beforeAll(() => {
  // A repository of the working tree, so that what is not yet committed is tested too.
  const repository = join(scratch, 'repository')
  const files = run(root, 'git', 'ls-files', '--cached', '--others', '--exclude-standard')
    .stdout.trim()
    .split('\n')
  for (const file of files.filter((path) => existsSync(join(root, path))))
    cpSync(join(root, file), join(repository, file))
  run(repository, 'git', 'init')
  run(repository, 'git', 'add', '.')
  run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--message',
    'Test',
  )
  sources.git = `git+file://${repository}`
})

it.each([
  ['tarball', 18],
  ['git', 19],
])('from a %s, with React %i, type-checks and renders on the server', (source, react) => {
  const app = createApp(
    join(scratch, `${source}-${react}`),
    sources[source],
    'react-markdown',
    ...['react', 'react-dom', '@types/react', '@types/react-dom'].map((name) => `${name}@${react}`),
  )
  expectConsumerToRun(app)
  expect(
    ['shiki', 'katex', 'mermaid'].filter((name) => existsSync(join(app, 'node_modules', name))),
  ).toEqual([])
  writeFileSync(
    join(app, 'index.html'),
    '<script type="module">import "hardmark/styles.css"; import "./main.js"</script>',
  )
  run(app, bin('vite'), 'build')
})

it.each([
  ['an older react-markdown', ['react-markdown@8'], 1],
  ['no peer installed for it', ['--legacy-peer-deps'], 0],
])(
  'with %s, adds no copy of that, type-checks, and sets a ref in React 18',
  (name, more, copies) => {
    const react = ['react@18', 'react-dom@18', '@types/react@18', 'react-test-renderer@18']
    const app = createApp(join(scratch, name.replaceAll(' ', '-')), tarball, ...react, ...more)
    const lock = readFileSync(join(app, 'package-lock.json'), 'utf8')
    expect(lock.match(/node_modules\/react-markdown"/g) ?? []).toHaveLength(copies)

    const source = `
    import { StreamingMarkdown } from 'hardmark'
    // @ts-expect-error: its types are not installed.
    import renderer from 'react-test-renderer'
    const message = (
      <StreamingMarkdown ref={(root) => console.log(root)} components={{ a: ({ href }) => href }} data-a="b" />
    )
    renderer.act(() => void renderer.create(message, { createNodeMock: () => 'root' }))`
    writeFileSync(join(app, 'main.tsx'), source)
    run(app, bin('tsc'), 'main.tsx', '--strict', '--jsx', 'react-jsx', '--module', 'nodenext')
    expect(run(app, 'node', 'main.js').stdout).toBe('root\n')
  },
)

it('installs beside old versions of the optional peers, and shows the source of a formula', () => {
  const old = ['mermaid@10', 'katex@0.13', 'shiki@0.14']
  const app = createApp(join(scratch, 'old-peers'), 'react', 'react-dom', ...old)
  install(app, tarball)
  const script = `
    import { StreamingMarkdown } from 'hardmark'
    import { math } from 'hardmark/math'
    import { createElement } from 'react'
    import { renderToString } from 'react-dom/server'
    console.log(renderToString(createElement(StreamingMarkdown, { plugins: { math } }, '$a$')))`
  const { stdout, stderr } = run(app, 'node', '--input-type=module', '--eval', script)
  expect(stdout).toMatch(/"math-source"[^>]*>\$a\$</)
  expect(stderr).toMatch(/KaTeX 0\.13\.\d+ is not supported/)
})

it('hardens in a unified pipeline with no React installed', () => {
  const app = createApp(
    join(scratch, 'no-react'),
    tarball,
    'remark-parse',
    'remark-rehype',
    'rehype-stringify',
  )
  rmSync(join(app, 'node_modules/react'), { recursive: true })
  const script = `
    import { harden } from 'hardmark/rehype'
    import { unified } from 'unified'
    const plugins = await Promise.all(['remark-parse', 'remark-rehype', 'rehype-stringify'].map((name) => import(name)))
    const processor = unified().use(plugins.map((plugin) => plugin.default)).use(harden, { imageBlockPolicy: 'remove' })
    console.log(String(processor.processSync('a![b](/b)')))`
  expect(run(app, 'node', '--input-type=module', '--eval', script).stdout).toBe('<p>a</p>\n')
})
