import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import axe from 'axe-core'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { fromFolder, launch, openPage, root, serve } from '../support/browser.js'

const folder = join(root, '.cache/storybook')
let browser
let server

beforeAll(async () => {
  execFileSync('npm', ['run', 'build:stories'], {
    cwd: root,
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: 'pipe',
  })
  server = await serve(fromFolder(folder))
  browser = await launch()
})
afterAll(() => Promise.all([browser.close(), server.close()]))

async function visit(page, id) {
  await page.goto(`${server.origin}/iframe.html?id=${id}`)
  await page.locator('main .hardmark').first().waitFor({ state: 'attached' })
}

it.each(['light', 'dark'])('axe finds no violation in any story, %s', async (colorScheme) => {
  const { page, problems, aborted } = await openPage(browser, [server], { colorScheme })
  const ids = Object.keys(JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')).entries)
  const violations = []
  expect(ids.length).toBeGreaterThan(15)

  for (const id of ids) {
    await visit(page, id)
    if (id === 'chat--replay') await page.getByLabel('Position').fill('1000')
    if (/replay|rich|highlighting/.test(id)) await page.locator('pre span[style]').first().waitFor()
    if (id.endsWith('link-confirmation')) await page.getByRole('link').click()
    await page.evaluate(axe.source)
    const result = await page.evaluate(() => window.axe.run('main'))
    violations.push(
      ...result.violations.flatMap((rule) =>
        rule.nodes.map((node) => `${id}: ${rule.id}: ${node.html}`),
      ),
    )
  }
  expect([violations, problems, aborted]).toEqual([[], [], []])
})

it('renders a picked file in the playground, and lists what it blocked', async () => {
  const { page, aborted } = await openPage(browser, [server])
  await visit(page, 'playground--playground')
  await page
    .getByLabel('Markdown file')
    .setInputFiles(join(root, 'node_modules/react-markdown/readme.md'))
  await page.getByRole('heading', { name: 'react-markdown', exact: true }).waitFor()
  await page
    .getByText(/^image, unlisted: /)
    .first()
    .waitFor()
  expect([await page.locator('main img').count(), aborted]).toEqual([0, []])
})
