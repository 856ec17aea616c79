import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { hardenReactMarkdown, StreamingMarkdown } from 'hardmark'
import { code } from 'hardmark/code'
import { renderToString } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import { describe, expect, it } from 'vitest'
import { answer, diagram, maths } from '../../stories/samples.js'
import { root } from '../support/browser.js'
import { examplesIn } from '../support/manual.js'
import { setUpApp } from './harness.js'

const security = readFileSync(join(root, 'docs/security.md'), 'utf8')
const recommended = examplesIn(security)
  .find(({ language }) => language === 'http')
  .code.replace(/^[\w-]+:|\n/g, '')
const under = (policy) => ({ headers: { 'content-security-policy': policy } })
const trustedTypes = under(`${recommended}; require-trusted-types-for 'script'`)
const Hardened = hardenReactMarkdown(ReactMarkdown)

describe("under the manual's Content-Security-Policy", () => {
  // React reports a mismatch in full only in development.
  const open = setUpApp({ mode: 'development' })

  it('streams, highlights and typesets with no violation', async () => {
    expect(recommended).not.toContain('unsafe')
    const { page, problems } = await open(under(recommended))
    await page.evaluate(
      (text) => window.stream('extras', text, {}, { step: 20 }),
      `${answer}\n${maths}`,
    )
    await page.locator('pre span[style]').first().waitFor()
    expect(await page.locator('.katex').count()).toBe(4)
    expect([problems, await page.evaluate(() => window.violations)]).toEqual([[], []])
  })

  it('draws a diagram and fades text in with no violation', async () => {
    const { page, problems } = await open(under(recommended))
    await page.evaluate(
      (text) => window.stream('extras', text, { animated: true }, { step: 9 }),
      diagram,
    )
    const image = page.locator('[data-hardmark=diagram] img')
    await image.evaluate((node) => node.decode())
    expect(decodeURIComponent(await image.getAttribute('src'))).toMatch(/^[^>]* style="[^"]/)
    expect([problems, await page.evaluate(() => window.violations)]).toEqual([[], []])
  })

  it.each([
    [
      'extras',
      answer,
      { isStreaming: true },
      <StreamingMarkdown key="" isStreaming plugins={{ code }}>
        {answer}
      </StreamingMarkdown>,
    ],
    ['hoc', '# a\n\n[b](/b) ![c](/c)', {}, <Hardened key="">{'# a\n\n[b](/b) ![c](/c)'}</Hardened>],
  ])('hydrates %s with no warning', async (kind, text, props, element) => {
    const { page, problems } = await open({ ...under(recommended), body: renderToString(element) })
    const first = await page.locator('#root :is(h1, h2)').first().elementHandle()
    await page.evaluate((args) => window.hydrate(...args), [kind, text, props])
    await page.waitForTimeout(500)
    await page.evaluate((args) => window.show(...args), [kind, `${text}\n\nMore`, props])
    expect(await first.evaluate((node) => node.isConnected)).toBe(true)
    expect(problems).toEqual([])
  })

  it('keeps the text when Trusted Types stop the decoding of a reference', async () => {
    const { page } = await open(trustedTypes)
    await page.evaluate(() => window.show('streaming', 'a\n\nb &amp; c\n\nd'))
    expect(await page.locator('[data-hardmark=recovered]').allTextContents()).toEqual(['b &amp; c'])
    expect(await page.locator('p').allTextContents()).toEqual(['a', 'd'])
  })
})

describe("under Trusted Types, with the manual's remedy", async () => {
  const { default: config } = await examplesIn(security)
    .find((example) => example.code.includes('decode-named'))
    .load()
  const open = setUpApp({ alias: config.resolve.alias })

  it.each(['extras', 'hoc'])('%s decodes references', async (kind) => {
    const { page, problems } = await open(trustedTypes)
    await page.evaluate((name) => window.show(name, 'b &amp; <i>&copy;</i> $x$'), kind)
    expect(await page.locator('p').textContent()).toContain('b & ©')
    expect(problems).toEqual([])
  })
})
