import { expect, it } from 'vitest'
import { workload } from '../support/workloads.js'
import { setUpApp } from './harness.js'

const open = setUpApp()
const live = { animated: true, isStreaming: true }

/** Shows a text, and gives what is painted fainter in the next frame. */
const fadingAfter = (page, text, props = live) =>
  page.evaluate(
    async (args) => {
      window.show(...args)
      await new Promise((resolve) => requestAnimationFrame(resolve))
      const ranges = [...CSS.highlights.values()].flatMap((highlight) => [...highlight])
      return ranges
        .map((it) => it.startContainer.data.slice(it.startOffset, it.endOffset))
        .toSorted()
    },
    ['streaming', text, props],
  )

it('fades in what is added, and then lets go of it', async () => {
  const { page } = await open()
  expect(await fadingAfter(page, 'There at first')).toEqual([])
  expect(await fadingAfter(page, 'There at first, and **new')).toEqual([', and ', 'new'])
  await page.waitForTimeout(500)
  // The markers close, the paragraph becomes a heading, and the stream ends.
  expect(await fadingAfter(page, 'There at first, and **new**')).toEqual([])
  expect(await fadingAfter(page, 'There at first, and **new**\n===\n')).toEqual([])
  expect(await fadingAfter(page, 'There at first, and **new**\n===\n', { animated: true })).toEqual(
    [],
  )
})

it('fades no text that was replaced, and none before a list of footnotes', async () => {
  const { page } = await open()
  await fadingAfter(page, 'One')
  const text = 'Another text[^a]\n\n[^a]: A note.\n\nMore'
  expect(await fadingAfter(page, text)).toEqual([])
  expect(await fadingAfter(page, `${text} words`)).toEqual([' words'])
})

it('paints the new text, in its own colour, and changes nothing in the DOM', async () => {
  const { page } = await open()
  await page.addStyleTag({ content: 'main { color: rgb(1, 2, 3) }' })
  await fadingAfter(page, 'a')
  await fadingAfter(page, 'a b')
  const colour = await page.evaluate(() => {
    const [name] = CSS.highlights.keys()
    return getComputedStyle(document.querySelector('p'), `::highlight(${name})`).color
  })
  expect(colour).toMatch(/^color\(srgb 0\.0039\d* 0\.0078\d* 0\.0117\d* \/ 0\.12\)$/)

  const text = workload('answer', 1500)
  const markups = []
  for (const animated of [true, false]) {
    await page.evaluate(
      (args) => window.stream(...args, { step: 20 }),
      ['streaming', text, { animated }],
    )
    markups.push(await page.locator('#root').innerHTML())
  }
  expect(markups[0]).toBe(markups[1])
})

it('keeps a selection', async () => {
  const { page } = await open()
  await fadingAfter(page, 'Select these words.\n\nMore')
  await page.evaluate(() => window.find('these words'))
  expect(await fadingAfter(page, 'Select these words.\n\nMore text')).toEqual([' text'])
  expect(await page.evaluate(() => String(getSelection()))).toBe('these words')
})

it.each([
  ['the reader wants less motion', { reducedMotion: 'reduce' }, () => {}],
  ['the browser has no highlights', {}, () => delete window.Highlight],
])('just shows the text if %s', async (_, context, prepare) => {
  const { page, problems } = await open({ context })
  await page.evaluate(prepare)
  await fadingAfter(page, 'a')
  expect([await fadingAfter(page, 'a b'), await page.locator('p').textContent(), problems]).toEqual(
    [[], 'a b', []],
  )
})
