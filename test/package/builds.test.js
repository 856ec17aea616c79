import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { expect, it } from 'vitest'
import { bin, createInstalledApp, installed, run } from '../support/install.js'
import { examplesIn, pages } from '../support/manual.js'

// The tools of an application that is older than this library, or that runs somewhere else.

const app = createInstalledApp('builds')

const examples = pages.flatMap(({ text }) => examplesIn(text))

const message = `
  import { StreamingMarkdown } from 'hardmark'
  import { code } from 'hardmark/code'
  import { math } from 'hardmark/math'
  import { mermaid } from 'hardmark/mermaid'
  const text = '<span title="t">$a$</span>\\n\\n~~~js\\nb\\n~~~\\n\\n~~~mermaid\\npie\\n~~~'
  const message = <StreamingMarkdown plugins={{ code, math, mermaid }}>{text}</StreamingMarkdown>`

it('has types for every entry under `moduleResolution: node`, in TypeScript 5 and in ours', () => {
  copyFileSync(join(import.meta.dirname, 'wrappers.tsx'), join(app, 'wrappers.tsx'))
  const options = '--strict --noEmit --skipLibCheck --jsx react-jsx --target es2022'.split(' ')
  const old = join(installed, 'node_modules/.bin/tsc')
  expect([
    run(app, old, 'wrappers.tsx', ...options, '--moduleResolution', 'node').stdout,
    run(app, bin('tsc'), 'wrappers.tsx', ...options, '--module', 'preserve').stdout,
  ]).toEqual(['', ''])
})

it('leaves Shiki and Mermaid out of an edge bundle, which renders what Node renders', async () => {
  const entry = join(app, 'server.jsx')
  writeFileSync(
    entry,
    `import { renderToString } from 'react-dom/server'${message}\nconsole.log(renderToString(message))`,
  )

  async function bundleFor(condition) {
    const outDir = join(app, condition)
    const { output } = await build({
      configFile: false,
      root: app,
      logLevel: 'error',
      oxc: { jsx: { development: false } },
      // An edge runtime has no `node_modules`, so all but React is bundled.
      ssr: {
        noExternal: true,
        external: ['react', 'react-dom'],
        resolve: { conditions: condition === 'node' ? ['node'] : [condition, 'browser', 'module'] },
      },
      build: { ssr: entry, outDir, rolldownOptions: { onwarn() {} } },
    })
    const modules = output.flatMap((chunk) => chunk.moduleIds ?? []).join()
    return {
      libraries: ['katex', 'mermaid', 'shiki'].filter((name) =>
        modules.includes(`node_modules/${name}/`),
      ),
      markup: run(outDir, 'node', 'server.js').stdout,
    }
  }

  const { libraries, markup } = await bundleFor('node')
  expect([libraries.length, markup]).toEqual([3, expect.stringContaining('diagram-block')])
  for (const condition of ['workerd', 'edge-light']) {
    expect(await bundleFor(condition)).toEqual({ libraries: ['katex'], markup })
  }
})

it("protects a package on the server with the manual's settings for Vite, and not with the alias alone", async () => {
  const library = join(app, 'node_modules/some-chat-ui')
  mkdirSync(library, { recursive: true })
  writeFileSync(join(library, 'package.json'), '{"type":"module","main":"index.js"}')
  writeFileSync(join(library, 'index.js'), "export { default } from 'react-markdown'")
  const entry = join(app, 'aliased.js')
  writeFileSync(
    entry,
    `import Message from 'some-chat-ui'
    import { createElement } from 'react'
    import { renderToString } from 'react-dom/server'
    console.log(renderToString(createElement(Message, {}, '![a](https://a.example/)')))`,
  )
  const { default: settings } = await examples
    .find(({ code }) => code.includes('noExternal'))
    .load()

  async function markupWith(config) {
    const outDir = join(app, 'aliased')
    const base = { configFile: false, root: app, logLevel: 'error' }
    await build({ ...config, ...base, build: { ssr: entry, outDir } })
    return run(outDir, 'node', 'aliased.js').stdout
  }
  expect(await markupWith({ resolve: settings.resolve })).toContain('<img')
  expect(await markupWith(settings)).toContain('Image blocked')
})

it("runs in Jest with the manual's configuration", () => {
  const config = examples.find(({ code }) => code.includes('jest.config'))
  writeFileSync(join(app, 'jest.config.mjs'), config.code)
  mkdirSync(join(app, 'src'))
  writeFileSync(
    join(app, 'src/message.test.jsx'),
    `import { render } from '@testing-library/react'
    import 'hardmark/code/worker'
    import 'hardmark/styles.css'${message}
    test('renders', () => expect(render(message).container.querySelector('[title] .katex')).not.toBeNull())`,
  )
  expect(run(app, join(installed, 'node_modules/.bin/jest')).stderr).toContain('1 passed')
})
