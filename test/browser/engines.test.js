import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { serve } from '../support/browser.js'
import { engines } from '../support/engines/engines.js'
import { workload } from '../support/workloads.js'
import { setUpEngine } from './harness.js'

// What a reader does most, with a real mouse and real keys in each engine.

describe.each(engines)('in %s', (engine) => {
  const open = setUpEngine(engine)
  const confirming = { linkSafety: { enabled: true } }
  let target
  beforeEach(async () => void (target = await serve()))
  afterEach(() => target.close())

  const reachesTarget = () =>
    expect.poll(() => target.requests, { timeout: 20_000 }).toContain('/a')
  const focusedText = () => (window.one('a').getRootNode().activeElement ?? {}).textContent

  it('keeps a selection and state to the end of a stream', async () => {
    const tab = await open()
    const start = 'Select *these words*. <counter/>\n\n'
    const text = start + workload('answer', 3000)
    await tab.show('extras', start, { isStreaming: true })
    await tab.click('button')
    await tab.evaluate(() => getSelection().selectAllChildren(window.one('em')))
    await tab.evaluate(
      (...args) => window.stream(...args),
      'extras',
      text,
      {},
      { from: start.length, step: 23 },
    )
    await tab.show('extras', text)
    expect(
      await tab.evaluate(() => [String(getSelection()), window.one('button').textContent]),
    ).toEqual(['these words', 'Count 1'])
  })

  it('copies code, which can then be pasted', async () => {
    const tab = await open()
    await tab.show('extras', '```js\na\n  b\n```', { lineNumbers: true })
    await tab.evaluate(() => void document.body.append(document.createElement('textarea')))
    await tab.click('[data-hardmark=copy]')
    await tab.appears('[aria-label=Copied]')
    await tab.click('textarea')
    await tab.press('Control', 'v')
    await expect
      .poll(() => tab.evaluate(() => window.one('textarea').value), { timeout: 5000 })
      .toBe('a\n  b')
  })

  it('selects code, and no number, by a drag that starts on a line number', async () => {
    const tab = await open()
    await tab.show('streaming', '```\nfirst\nsecond\n```', { lineNumbers: true })
    const points = await tab.evaluate(() => {
      const [top, bottom] = Array.from(document.querySelectorAll('[data-line]'), (it) =>
        it.getBoundingClientRect(),
      )
      const middle = ({ y, height }) => y + height / 2
      return [
        [top.x + 10, middle(top)],
        [top.x + 100, middle(top)],
        [top.x + 300, middle(bottom)],
      ]
    })
    await tab.drag(...points)
    expect((await tab.evaluate(() => String(getSelection()))).trim()).toBe('first\nsecond')
  })

  it('asks by default before an unlisted link, which then opens in the tab that it names', async () => {
    const tab = await open()
    await tab.show('routed', `[bank.example](${target.origin}/a)`)
    await tab.click('a')
    await tab.appears('dialog[open]')
    expect([await tab.has('[data-hardmark=link-host]'), target.requests]).toEqual([true, []])
    await tab.click('dialog button:last-child')
    await reachesTarget()
    // Asking may throw while the tab navigates, and a poll then asks again.
    await expect
      .poll(() => tab.evaluate(() => location.origin), { timeout: 20_000 })
      .toBe(target.origin)
  })

  it("leaves a link that a check approves later to the application's router", async () => {
    const tab = await open()
    await tab.show('routed', '[a](/a)', { isChecked: true })
    await tab.click('a')
    await tab.waitFor(() => location.pathname === '/a')
    expect(tab.server.requests).not.toContain('/a')
  })

  it('asks before a link is followed, and then opens it', async () => {
    const tab = await open()
    await tab.show('streaming', `[away](${target.origin}/a)`, confirming)
    await tab.click('a')
    await tab.appears('dialog[open]')
    expect(target.requests).toEqual([])
    await tab.click('dialog button:last-child')
    await reachesTarget()
  })

  it('opens a link whose check is quick, and asks if that is slow', async () => {
    const text = `[away](${target.origin}/a)`
    const slow = await open()
    await slow.show('slowCheck', text, { delay: 1500 })
    await slow.click('a')
    await slow.appears('dialog[open]')
    expect(target.requests).toEqual([])

    const quick = await open()
    await quick.show('slowCheck', text, { delay: 50 })
    await quick.click('a')
    await reachesTarget()
  })

  it.each([false, true])(
    'gives the focus back after the dialog (in a shadow tree: %s)',
    async (inShadow) => {
      const tab = await open()
      if (inShadow) await tab.evaluate(() => window.moveToShadow())
      await tab.show('streaming', `[away](${target.origin}/a)`, confirming)
      for (const key of ['Escape', 'Enter']) {
        await tab.evaluate(() => window.one('a').focus())
        await tab.press('Enter')
        await expect.poll(() => tab.evaluate(focusedText)).toBe('Cancel')
        await tab.press(key)
        await tab.waitFor(() => !window.one('dialog'))
        await expect.poll(() => tab.evaluate(focusedText)).toBe('away')
      }
    },
  )

  it('scrolls to a footnote and back in a shadow tree', async () => {
    const tab = await open()
    await tab.evaluate(() => window.moveToShadow())
    await tab.show('streaming', `a[^1]\n\n${'b\n\n'.repeat(200)}[^1]: Note`)
    await tab.click('[data-footnote-ref]')
    expect(await tab.evaluate(() => scrollY)).toBeGreaterThan(3000)
    await tab.click('[data-footnote-backref]')
    expect(await tab.evaluate(() => scrollY)).toBeLessThan(100)
  })

  it('shows a diagram larger, and closes that by Escape', async () => {
    const tab = await open()
    await tab.show('extras', '```mermaid\ngraph LR\nA --> B\n```')
    await tab.appears('[data-hardmark=enlarge]')
    await tab.click('[data-hardmark=enlarge]')
    await tab.appears('dialog[open] img')
    await tab.press('Escape')
    await expect.poll(() => tab.has('dialog')).toBe(false)
  })

  it('stays on the page at a click on MathML', async () => {
    const tab = await open()
    await tab.show('hoc', `<math><mi href="${target.origin}/a">x</mi></math>`, {
      allowedLinkPrefixes: ['*'],
    })
    await tab.click('mi')
    await tab.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)))
    expect([await tab.has('mi'), target.requests]).toEqual([true, []])
  })
})
