import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { expect, it } from 'vitest'
import { root } from '../support/browser.js'

const folder = join(root, '.cache/server-component')

const entry = `
  import { hardenReactMarkdown, StreamingMarkdown } from 'hardmark'
  import DropIn from 'hardmark/react-markdown'
  import { createElement } from 'react'
  import ReactMarkdown from 'react-markdown'
  import { renderToPipeableStream } from 'react-server-dom-turbopack/server'

  const Markdown = hardenReactMarkdown(ReactMarkdown)
  const manifest = new Proxy({}, { get: (_, id) => ({ id, chunks: [], name: '*' }) })
  const page = [Markdown, StreamingMarkdown].map((type, key) => createElement(type, { key }, '![a](https://a.example/)'))
  const components = { em: ({ children }) => createElement('i', {}, children) }
  page.push(createElement(DropIn, { key: 2, components, remarkPlugins: [() => () => {}] }, '*b* ![c](/c)'))
  renderToPipeableStream(page, manifest).pipe(process.stdout)`

/** Does what a framework's bundler does: on the server, a client module is only a reference. */
const clientReferences = {
  name: 'client-references',
  transform(code) {
    if (!/^.use client/.test(code)) return undefined
    const names = /^export \{ (.*) \}/m.exec(code)[1].split(', ')
    const exports = names.map(
      (name) => `export const ${name} = registerClientReference(() => {}, 'client', '${name}')`,
    )
    return [
      "import { registerClientReference } from 'react-server-dom-turbopack/server'",
      ...exports,
    ].join('\n')
  },
}

it('renders the HOC and hardmark/react-markdown in a Server Component', async () => {
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'entry.js'), entry)
  await build({
    configFile: false,
    root,
    logLevel: 'error',
    plugins: [clientReferences],
    ssr: { noExternal: true, resolve: { conditions: ['react-server', 'node'] } },
    build: {
      ssr: join(folder, 'entry.js'),
      outDir: join(folder, 'out'),
      rolldownOptions: { onwarn() {} },
    },
  })

  const payload = execFileSync('node', [join(folder, 'out/entry.js')], {
    encoding: 'utf8',
    env: { ...process.env, NODE_ENV: 'production' },
  })
  expect(payload).toContain('"children":"[Image blocked: a]"')
  expect(payload).toMatch(/"i",[^{]*\{"children":"b"\}.*\[Image blocked: c\]/)
  expect(payload).toContain('client#StreamingMarkdown')
})
