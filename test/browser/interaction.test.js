import { readFileSync } from 'node:fs'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { serve } from '../support/browser.js'
import { workload } from '../support/workloads.js'
import { setUpApp } from './harness.js'

const open = setUpApp()

it.each([
  ['an earlier block', 'Select these words. <counter/>\n\n', workload('answer', 6000)],
  [
    'an earlier row',
    '| a | b |\n|-|-|\n| Select these words. | <counter/> |\n',
    '| c | d |\n'.repeat(300),
  ],
  ['an earlier item', '- Select these words. <counter/>\n', '- more **words**\n'.repeat(200)],
  [
    'an earlier line',
    '<counter/>\n\n```\nSelect these words.\nmore\n',
    `${'more code\n'.repeat(300)}\`\`\``,
  ],
])('keeps a selection and state in %s, to the end of the stream', async (_, start, more) => {
  const { page } = await open()
  await page.evaluate((text) => window.stream('extras', text), start)
  await page.getByText('Count 0').click()
  await page.evaluate(() => window.find('these words', false, false, true))
  await page.evaluate(
    ([text, from]) => window.stream('extras', text, {}, { from, step: 23 }),
    [start + more, start.length],
  )
  await page.evaluate((text) => window.show('extras', text), start + more)

  expect(await page.evaluate(() => String(getSelection()))).toBe('these words')
  expect(await page.getByText('Count 1').count()).toBe(1)
})

it.each([
  ['Copy code', 'a\n  b'],
  ['Copy table as markdown', '| a | b |\n| --- | --: |\n| **c** | =1 |'],
  ['Copy table as CSV', "a,b\r\nc,'=1"],
])('"%s" works by mouse and by keyboard', async (name, expected) => {
  const { page } = await open({ context: { permissions: ['clipboard-read', 'clipboard-write'] } })
  await page.evaluate(
    (text) => window.stream('extras', text),
    '```js\na\n  b\n```\n\n|a|b|\n|-|-:|\n|**c**|=1|',
  )
  const button = await page.getByRole('button', { name }).elementHandle()

  for (const press of [() => button.click(), () => button.press('Enter')]) {
    await page.evaluate(() => navigator.clipboard.writeText(''))
    await press()
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(expected)
  }
  expect(await button.getAttribute('aria-label')).toBe('Copied')
})

it.each([
  ['Download code', 'a.py', 'a\n  b'],
  ['Download table as markdown', 'table.md', '| a | b |\n| --- | --: |\n| **c** | =1 |'],
  ['Download table as CSV', 'table.csv', "\uFEFFa,b\r\nc,'=1"],
])('"%s" works by mouse and by keyboard', async (name, fileName, expected) => {
  const { page } = await open()
  const text = '```Python title="../a.exe"\na\n  b\n```\n\n|a|b|\n|-|-:|\n|**c**|=1|'
  const props = {
    lineNumbers: true,
    controls: { code: { download: true }, table: { download: true } },
  }
  await page.evaluate((args) => window.stream(...args), ['extras', text, props])
  const button = page.getByRole('button', { name })

  for (const press of [() => button.click(), () => button.press('Enter')]) {
    const [download] = await Promise.all([page.waitForEvent('download'), press()])
    const content = readFileSync(await download.path(), 'utf8')
    expect([download.suggestedFilename(), content]).toEqual([fileName, expected])
  }
})

it('draws line numbers, and leaves them out of a selection', async () => {
  const { page } = await open()
  await page.evaluate(
    (text) => window.stream('extras', text, { lineNumbers: true }),
    '```js\na\n\nb\n```',
  )
  await page.locator('pre span[style]').first().waitFor()
  const numbers = await page
    .locator('[data-hardmark=line-number]')
    .evaluateAll((marks) => marks.map((mark) => getComputedStyle(mark, '::before').content))
  await page.locator('pre').selectText()
  expect([numbers, await page.evaluate(() => String(getSelection()).trim())]).toEqual([
    ['"1"', '"2"', '"3"'],
    'a\n\nb',
  ])
})

it('scrolls wide content inside the message', async () => {
  const { page } = await open({ context: { viewport: { width: 320, height: 600 } } })
  const wide = 'wide_'.repeat(60)
  await page.evaluate(
    (text) => window.show('extras', text),
    `${wide}\n\n\`\`\`\n${wide}\n\`\`\`\n\n|${wide}|\n|-|`,
  )
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
})

describe('the link dialog', () => {
  let target
  beforeEach(async () => void (target = await serve()))
  afterEach(() => target.close())

  async function showLink() {
    const opened = await open({ others: [target] })
    const text = `[away](${target.origin}/a?b) [here](#top)`
    await opened.page.evaluate(
      (children) => window.show('streaming', children, { linkSafety: { enabled: true } }),
      text,
    )
    return {
      ...opened,
      link: opened.page.getByRole('link', { name: 'away' }),
      dialog: opened.page.getByRole('dialog', { name: 'Open this link?' }),
    }
  }

  it.each([[{}], [{ button: 'middle' }], [{ modifiers: ['Control'] }], [{ modifiers: ['Shift'] }]])(
    'stands in the way of a click with %j',
    async (click) => {
      const { page, context, link, dialog } = await showLink()
      await link.click(click)
      expect(await dialog.locator('strong').textContent()).toBe(new URL(target.origin).host)
      expect(await dialog.textContent()).toContain(`${target.origin}/a?b`)
      await page.waitForTimeout(200)
      expect([context.pages().length, target.requests]).toEqual([1, []])

      const [tab] = await Promise.all([
        context.waitForEvent('page'),
        page.getByRole('button', { name: 'Open link' }).click(),
      ])
      await tab.waitForLoadState()
      expect([tab.url(), await tab.evaluate(() => window.opener), await dialog.count()]).toEqual([
        `${target.origin}/a?b`,
        null,
        0,
      ])
    },
  )

  it('works by keyboard, and gives the focus back', async () => {
    const { page, context, link, dialog } = await showLink()
    const focused = () => page.evaluate(() => document.activeElement.textContent)
    for (const key of ['Escape', 'Enter']) {
      await link.press('Enter')
      await expect.poll(focused).toBe('Cancel')
      await page.keyboard.press(key)
      await dialog.waitFor({ state: 'detached' })
      await expect.poll(focused).toBe('away')
    }
    await link.press('Enter')
    await page.keyboard.press('Tab')
    await Promise.all([context.waitForEvent('page'), page.keyboard.press('Enter')])
    await expect.poll(() => target.requests).toContain('/a?b')
  })

  it('never asks about a fragment', async () => {
    const { page, dialog } = await showLink()
    await page.getByRole('link', { name: 'here' }).click()
    expect([new URL(page.url()).hash, await dialog.count()]).toEqual(['#top', 0])
  })
})

it.each([
  ['a link', '[Open](https://a.example/)', 'a'],
  ['a diagram', '```mermaid\npie\n"a": 1\n```', '[data-hardmark=enlarge]'],
])('closes the dialog of %s when its message is hidden', async (_, text, opener) => {
  const { page } = await open()
  const show = (mode) =>
    page.evaluate(
      (args) => window.show(...args),
      ['hideable', text, { mode, linkSafety: { enabled: true } }],
    )
  await show('visible')
  await page.locator(opener).click()
  await page.getByRole('dialog').waitFor()
  await show('hidden')
  await page.getByText('Count 0').click({ timeout: 5000 })
  await show('visible')
  await page.getByText('Count 1').click({ timeout: 5000 })
  expect(await page.locator('dialog').count()).toBe(0)
})
