import { writeFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { fromFolder, html, launch, serve } from '../support/browser.js'
import { createInstalledApp, installed, run } from '../support/install.js'
import { openParts, partsPage, source } from './parts.js'

const app = createInstalledApp('bundlers')
const tool = (name, args) =>
  run(app, join(installed, 'node_modules/.bin', name), ...args.split(' '))
let browser

beforeAll(async () => {
  browser = await launch()
  writeFileSync(join(app, 'parts.tsx'), partsPage)
  tool('esbuild', 'parts.tsx --jsx=automatic --outfile=parts.js')
  writeFileSync(
    join(app, 'main.js'),
    `import { createElement } from 'react'
    import { createRoot } from 'react-dom/client'
    import Parts from './parts.js'
    createRoot(document.getElementById('root')).render(createElement(Parts))`,
  )
})
afterAll(() => browser.close())

it.each([
  ['esbuild', 'main.js --bundle --splitting --format=esm --minify --outdir=esbuild'],
  ['webpack', '--entry ./main.js --mode production --output-path webpack --output-public-path /'],
])('loads the parts on demand in a build by %s', async (name, args) => {
  tool(name, args)
  const find = fromFolder(join(app, name))
  const server = await serve((path) => (extname(path) ? find(path) : html()))
  const { text, release, waitUntilComplete, problems } = await openParts(browser, server)
  expect(await text()).toMatch(source)
  await release()
  await waitUntilComplete()
  expect(problems).toEqual([])
  await server.close()
})

it.each(['--environment=jsdom', '--environment=jsdom --config=inline.js'])(
  'has the parts at once in Vitest, with %s',
  (args) => {
    writeFileSync(
      join(app, 'inline.js'),
      "export default { test: { server: { deps: { inline: ['hardmark'] } } } }",
    )
    writeFileSync(
      join(app, 'parts.test.js'),
      `import { render } from '@testing-library/react'
      import { createElement } from 'react'
      import { expect, test } from 'vitest'
      import Parts from './parts.js'
      test('renders', () => {
        const { container } = render(createElement(Parts))
        expect(container.querySelectorAll('.katex, span[title]')).toHaveLength(2)
      })`,
    )
    expect(tool('vitest', `run --no-color ${args}`).stdout).toContain('1 passed')
  },
)
