import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { openPage, root } from '../support/browser.js'

export const partsPage = readFileSync(join(root, 'test/apps/parts.tsx'), 'utf8')

/** Words of parse5 and of KaTeX that no minifier renames. */
const isPart = /eof-before-tag-name|KaTeX parse error/

/** Opens that page. The parts are held back until `release`, or refused until then if `fails`. */
export async function openParts(browser, server, { fails = false } = {}) {
  const opened = await openPage(browser, [server])
  const { page } = opened
  const held = []
  let isReleased = false
  await page.route(`${server.origin}/**/*.js*`, async (route) => {
    const response = await route.fetch()
    if (isReleased || !isPart.test(await response.text())) return route.fulfill({ response })
    held.push(() => fails || route.fulfill({ response }))
    if (fails) await route.abort()
  })
  await page.goto(`${server.origin}/parts`, { waitUntil: 'commit' })
  await page.locator('h1').waitFor()
  await expect.poll(() => held.length, { timeout: 10_000 }).toBeGreaterThanOrEqual(2)

  return {
    ...opened,
    heading: await page.locator('h1').elementHandle(),
    text: () => page.locator('.hardmark').first().innerText(),
    release() {
      isReleased = true
      return Promise.all(held.map((send) => send()))
    },
    /** Clicks until the page has hydrated and shows one more message. */
    async addMessage() {
      while ((await page.locator('.hardmark').count()) < 2) {
        await page.getByRole('button', { name: 'More' }).click()
        await page.waitForTimeout(200)
      }
    },
    async waitUntilComplete() {
      for (const part of ['.katex', 'span[title]'])
        await page.waitForFunction(
          (it) => [...document.querySelectorAll('.hardmark')].every((one) => one.querySelector(it)),
          part,
        )
    },
  }
}

export const source = /<span title="key">Enter<\/span>[^]*\$2\^n\$/
