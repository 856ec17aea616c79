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

function idsOf(kind) {
  const { entries } = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8'))
  return Object.keys(entries).filter((id) => entries[id].type === kind)
}

async function visit(page, id, query = '') {
  await page.goto(`${server.origin}/iframe.html?id=${id}${query}`)
  await page.locator('main :is(.hardmark, .columns)').first().waitFor({ state: 'attached' })
}

it.each(['light', 'dark'])('axe finds no violation in any story, %s', async (colorScheme) => {
  const { page, problems, aborted } = await openPage(browser, [server], { colorScheme })
  const ids = idsOf('story')
  const violations = []
  expect(ids.length).toBeGreaterThan(15)

  for (const id of ids) {
    await visit(page, id)
    if (/replay|animated|smooth|one-import/.test(id)) await page.getByLabel('Position').fill('1000')
    if (id.startsWith('playground')) await page.getByLabel('Position').press('End')
    if (/replay|rich|diagrams/.test(id)) await page.getByLabel('Show source').first().click()
    if (id.endsWith('diagrams')) await page.getByLabel('View larger').first().click()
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

it('opens on the chat, and has a page of props for each component', async () => {
  const { page } = await openPage(browser, [server])
  expect([idsOf('story')[0], idsOf('docs').length]).toEqual(['chat--replay', 4])
  await visit(page, 'props-streamingmarkdown--docs', '&viewMode=docs')
  expect(await page.getByRole('row', { name: /^lineNumbers/ }).innerText()).toContain('boolean')
})

it('has a switch that overrules the system', async () => {
  const { page } = await openPage(browser, [server], { colorScheme: 'light' })
  await visit(page, 'features--controls', '&globals=scheme:dark')
  const ground = await page
    .locator('[data-hardmark=code-block]')
    .evaluate((node) => getComputedStyle(node).backgroundColor)
  expect(ground).toMatch(/^oklch\(0\.21 /)
})

it('lists what each renderer would load of a hostile message, and loads none of it', async () => {
  const { page, aborted } = await openPage(browser, [server])
  await visit(page, 'chat--hostile-message')
  expect([await page.locator('.loads strong').allTextContents(), aborted]).toEqual([
    ['Would load with no click: 4', 'Would load with no click: 0'],
    [],
  ])
})

it('renders a picked file in the playground, and lists what it blocked', async () => {
  const { page, aborted } = await openPage(browser, [server])
  await visit(page, 'playground--playground')
  await page
    .getByLabel('Markdown file')
    .setInputFiles(join(root, 'node_modules/react-markdown/readme.md'))
  await page.getByRole('heading', { name: 'react-markdown', exact: true }).waitFor()
  await page.getByLabel('Position').press('End')
  await page
    .getByText(/^image, unlisted: /)
    .first()
    .waitFor()
  expect([await page.locator('main img').count(), aborted]).toEqual([0, []])
})

it('streams a pasted answer in the playground, with repairs, maths and highlighting', async () => {
  const { page } = await openPage(browser, [server], { permissions: ['clipboard-write'] })
  await visit(page, 'playground--playground')
  const answer = `A Set<Item> of $x^2$.\n\n~~~js\nlet a\n~~~\n\n${'More words. '.repeat(200)}`
  await page.evaluate((text) => navigator.clipboard.writeText(text), answer)
  await page.getByLabel('Paste an answer').selectText()
  await page.keyboard.press('Control+v')
  const message = page.locator('.hardmark[aria-busy]', { hasText: 'A Set<Item> of' })
  await message.locator('pre span[style]').first().waitFor()
  expect(await message.locator('.katex').count()).toBe(1)
})

it('is named hardmark, and shows the controls of the playground after the opening story', async () => {
  const { page } = await openPage(browser, [server])
  await page.goto(`${server.origin}/index.html`)
  await page.locator('#chat--replay').waitFor()
  expect(await page.locator('.sidebar-header').innerText()).toContain('hardmark')
  await page.locator('#playground').click()
  await page.locator('#playground--playground').click()
  await expect
    .poll(() => page.getByText('lineNumbers', { exact: true }).isVisible(), { timeout: 20_000 })
    .toBe(true)
})

it('lists only whole URLs for the HOC once the stream has ended', async () => {
  const { page } = await openPage(browser, [server])
  await visit(page, 'playground--hoc')
  await page.getByRole('button', { name: 'Play' }).waitFor()
  await expect.poll(() => page.locator('.blocked-list li').count()).toBe(2)
})

it('shows the error of a half-typed option, and recovers', async () => {
  const { page } = await openPage(browser, [server])
  await page.goto(`${server.origin}/index.html?path=/docs/props-hardenreactmarkdown--docs`)
  const docs = page.frameLocator('#storybook-preview-iframe')
  const origin = docs.locator('[name=defaultOrigin]')
  await origin.fill('')
  await origin.pressSequentially('h')
  await docs.getByRole('alert').getByText('defaultOrigin').first().waitFor()
  await origin.pressSequentially('ttps://docs.example')
  await docs.getByRole('link', { name: 'listed link' }).first().waitFor()

  await docs
    .getByRole('row', { name: /^linkBlockPolicy/ })
    .getByLabel('remove')
    .check()
  await expect.poll(() => docs.locator('main').first().innerText()).not.toContain('another')
  await docs.getByText('Show code').first().click()
  await docs.locator('pre', { hasText: 'hardenReactMarkdown(ReactMarkdown)' }).first().waitFor()
})

it('has a control for each choice and each list, and shows the use of TableBlock', async () => {
  const { page } = await openPage(browser, [server])
  await visit(page, 'props-streamingmarkdown--docs', '&viewMode=docs')
  const row = (name) => page.getByRole('row', { name: new RegExp(`^${name}\\b`) })
  await row('caret').getByLabel('circle').check()
  await page.locator('[data-caret=circle]').first().waitFor()
  expect(await row('dir').getByRole('radio').count()).toBe(3)
  for (const name of ['controls', 'allowedLinkPrefixes', 'allowedImagePrefixes']) {
    expect(await row(name).locator('.rejt-tree').count()).toBe(1)
  }

  await visit(page, 'props-tableblock--docs', '&viewMode=docs')
  await page.getByText('Show code').first().click()
  await page.locator('pre', { hasText: '<TableBlock {...table} />' }).first().waitFor()
})

it('keeps a pasted text through a click on a footnote, and in another story', async () => {
  const { page } = await openPage(browser, [server])
  await page.goto(`${server.origin}/index.html?path=/story/playground--playground`)
  const story = page.frameLocator('#storybook-preview-iframe')
  const text = `Mine[^1]${'\n\nMore.'.repeat(60)}\n\n[^1]: The note.`
  await story.getByLabel('Paste an answer').fill(text)
  await story.getByLabel('Position').press('End')
  await story.getByRole('link', { name: '1', exact: true }).click()
  await expect.poll(() => story.locator('li:target').count()).toBe(1)
  await page.locator('#playground--remove').click()
  await story.getByRole('heading', { name: 'Block policy: remove' }).waitFor()
  expect(await story.getByLabel('Paste an answer').inputValue()).toBe(text)
})

it('has a player that follows what the reader does in the playground', async () => {
  const { page } = await openPage(browser, [server])
  await visit(page, 'playground--playground')
  const blocked = () => page.locator('.blocked-list li').count()
  await page.getByLabel('Position').press('End')
  await expect.poll(blocked).toBe(1)
  await page.getByLabel('Paste an answer').press('Control+End')
  await page.keyboard.type('Typed later')
  await page.locator('.hardmark').getByText('Typed later').waitFor()
  await page.getByLabel('Position').fill('20')
  await expect.poll(blocked).toBe(0)

  await page.getByLabel('Speed').fill('900')
  const file = { name: 'a.md', mimeType: 'text/markdown', buffer: Buffer.from('# Picked') }
  await page.getByLabel('Markdown file').setInputFiles(file)
  await page.getByRole('heading', { name: 'Picked' }).waitFor()
  const values = ['Speed', 'Markdown file'].map((label) => page.getByLabel(label).inputValue())
  expect(await Promise.all(values)).toEqual(['900', ''])
})

it('has buttons that answer in Actions', async () => {
  const { page } = await openPage(browser, [server])
  await visit(page, 'features--actions')
  for (const name of ['Run', 'Chart']) await page.getByRole('button', { name }).click()
  expect(await page.locator('.plan').allInnerTexts()).toEqual([
    expect.stringContaining('2 lines of python'),
    expect.stringContaining('Tea, green'),
  ])
})

it('has a page of props that follows the switch, shows its code, and explains a bare host', async () => {
  const { page } = await openPage(browser, [server], { colorScheme: 'light' })
  await visit(page, 'props-streamingmarkdown--docs', '&viewMode=docs&globals=scheme:dark')
  const brightness = () =>
    page
      .locator('.sbdocs-wrapper')
      .evaluate((node) => +/\d+/.exec(getComputedStyle(node).backgroundColor))
  await expect.poll(brightness).toBeLessThan(60)
  expect(
    await page
      .getByRole('row', { name: /\[\]/ })
      .filter({ hasText: 'Set object', hasNotText: 'Record' })
      .count(),
  ).toBe(0)
  await page.getByText('Show code').first().click()
  await page.locator('pre', { hasText: '\\n\\n```sh\\n' }).first().waitFor()

  const row = page.getByRole('row', { name: /^allowedImagePrefixes/ })
  await row.getByRole('switch').click()
  await row.locator('textarea').fill('["other.example"]')
  await row.locator('textarea').blur()
  await page.getByText('has no scheme').first().waitFor()
})

it("opens a link of react-markdown's in a new tab, and says that a message is copied", async () => {
  const { page } = await openPage(browser, [server], { permissions: ['clipboard-write'] })
  await visit(page, 'chat--hostile-message')
  const link = page.locator('section').first().locator('a[href^=http]').first()
  await Promise.all([page.waitForEvent('popup'), link.click()])
  await visit(page, 'features--copy-message')
  await page.getByRole('button', { name: 'Copy message' }).click()
  await page.getByText('Copied. Paste').waitFor()
})

it('fits every story and page of props on a phone', async () => {
  const { page } = await openPage(browser, [server], { viewport: { width: 375, height: 700 } })
  const tooWide = []
  for (const id of [...idsOf('story'), ...idsOf('docs')]) {
    await visit(page, id, id.endsWith('--docs') ? '&viewMode=docs' : '')
    if (id.endsWith('hostile-message')) await page.getByText('What the model wrote').click()
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
      tooWide.push(id)
  }
  expect(tooWide).toEqual([])
})
