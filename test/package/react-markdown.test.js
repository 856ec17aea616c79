import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { fromFolder, launch, openPage, root, serve } from '../support/browser.js'
import { asTested, bin, createScratch, install, run, tarball } from '../support/install.js'

// An application with its own CSS, renderers and plugins. Its screenshots are left in `.cache/apps`.

const scratch = createScratch()
const app = join(scratch, 'app')
const read = (...path) => readFileSync(join(...path), 'utf8')
const message = read(root, 'test/apps/own-markdown/src/message.tsx')

/** The shared answer without its alert, which only we read, and with what the plugins read. */
const answer = `---\ntitle: A\n---\n\n${read(root, 'test/apps/answer.md').replace('[!TIP]', 'Tip:')}
:::note
A callout with H<sub>2</sub>O,
and a note.[^a]
:::

[^a]: The note.
`

beforeAll(() => {
  cpSync(join(root, 'test/apps/own-markdown'), app, { recursive: true })
  mkdirSync(join(app, 'public'))
  writeFileSync(join(app, 'public/answer.md'), answer)
  const plugins = message
    .match(/(?<=')(remark|rehype)-\w+/g)
    .filter((name) => name !== 'rehype-raw')
  const names = ['vite', 'react', 'react-dom', '@types/react', 'react-markdown', ...plugins]
  install(app, tarball, 'katex@0.16.21', ...asTested('rehype-raw', ...names))
})

it('looks the same with either import, to the pixel', async () => {
  const browser = await launch()

  async function screenshotOf(mode) {
    run(app, 'npm', 'run', 'build', '--', '--mode', mode)
    const find = fromFolder(join(app, 'dist', mode))
    const server = await serve((path) => find(path === '/' ? '/index.html' : path))
    const viewport = { width: 640, height: 700 }
    const { page, problems, aborted } = await openPage(browser, [server], { viewport })
    await page.goto(server.origin, { waitUntil: 'networkidle' })
    await page.locator('#done .katex').waitFor()
    const path = join(root, `.cache/apps/own-${mode}.png`)
    const image = await page.screenshot({ path, fullPage: true })
    const footnoteId = await page.locator('[data-footnotes] li').getAttribute('id')
    await server.close()
    expect([problems, aborted]).toEqual([[], []])
    return { image, footnoteId }
  }

  try {
    const [theirs, ours] = [await screenshotOf('production'), await screenshotOf('hardmark')]
    // This shows that the second build has hardmark in it.
    expect(ours.footnoteId).not.toBe(theirs.footnoteId)
    expect(ours.image.equals(theirs.image)).toBe(true)
  } finally {
    await browser.close()
  }
})

it('compiles with either import, and with the `className` of react-markdown 9', () => {
  const changed = message.replaceAll("'react-markdown'", "'hardmark/react-markdown'")
  writeFileSync(
    join(app, 'src/changed.tsx'),
    changed.replace('<Memoized', '<Memoized className="a"'),
  )
  writeFileSync(join(app, 'src/readme.ts'), /^\+(import .*)/m.exec(read(root, 'README.md'))[1])
  const files = ['src/message.tsx', 'src/changed.tsx', 'src/readme.ts']
  const options = '--strict --noEmit --skipLibCheck --jsx react-jsx --module preserve'.split(' ')
  expect(run(app, bin('tsc'), ...files, ...options).stdout).toBe('')
})
