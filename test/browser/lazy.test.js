import { describe, expect, it } from 'vitest'
import { fenced } from '../support/diagrams.js'
import { engines } from '../support/engines/engines.js'
import { setUpApp, setUpEngine } from './harness.js'

/** Their heights are far from the estimate, some more and some less. */
const texts = Array.from({ length: 60 }, (_, index) =>
  [
    `Marker${index}x begins.`,
    index % 2 ? '## A heading\n\n'.repeat(1 + (index % 7)) : 'word\n'.repeat(5 + index),
    `~~~js\nlet a = ${index}\n~~~`,
    index === 1 ? fenced('flowchart LR\n  A --> B') : '',
  ].join('\n\n'),
)

const layouts = {
  'its own scroller': { height: 400, overflowY: 'auto' },
  'a scroller with no scroll anchoring': { height: 400, overflowY: 'auto', overflowAnchor: 'none' },
  'the page': undefined,
}

/** Runs in the page. */
function openAtEnd(messages, props) {
  window.show('history', messages, { lazy: true, ...props })
  window.scroller = props.style ? window.one('#chat') : document.scrollingElement
  window.scroller.scrollTop = window.scroller.scrollHeight
}

describe.each(engines)('a lazy history in %s', (engine) => {
  const load = setUpEngine(engine)

  async function open(props = { style: layouts['its own scroller'] }) {
    const tab = await load()
    await tab.evaluate(openAtEnd, texts, props)
    await tab.appears('#message-59 pre span[style]')
    await tab.evaluate(() => window.afterFrames(10))
    return tab
  }

  it.each(Object.entries(layouts))('stays at its end, and never jumps, in %s', async (_, style) => {
    const tab = await open({ style })
    const { toEnd, steps, jumps, errors } = await tab.evaluate(async () => {
      const { scroller } = window
      const result = { steps: 0, jumps: [], errors: window.errors }
      result.toEnd = scroller.scrollHeight - scroller.clientHeight - scroller.scrollTop
      const articles = [...document.querySelectorAll('article')]
      for (; result.steps < 40; result.steps++) {
        const seen = articles.find((it) => it.getBoundingClientRect().top > 20)
        const before = seen.getBoundingClientRect().top
        scroller.scrollTop -= 150
        await window.afterFrames(4)
        const jump = seen.getBoundingClientRect().top - before - 150
        if (Math.abs(jump) > 2) result.jumps.push(jump)
      }
      return result
    })
    expect(toEnd).toBeLessThan(2)
    expect({ steps, jumps, errors }).toEqual({ steps: 40, jumps: [], errors: [] })
  })

  it('lays out, highlights and draws a message only when it comes near', async () => {
    const tab = await open()
    const stateOfSecond = async () => [
      await tab.styleOf('#message-1 .hardmark', 'contentVisibility'),
      await tab.has('#message-1 pre span[style]'),
      await tab.has('#message-1 img'),
    ]
    expect(await stateOfSecond()).toEqual(['auto', false, false])
    await tab.evaluate(() => window.one('#message-1').scrollIntoView())
    await tab.appears('#message-1 img')
    await tab.appears('#message-1 pre span[style]')
    expect(await stateOfSecond()).toEqual(['visible', true, true])
  })

  it('lets the reader find and select the text that is not laid out', async () => {
    const tab = await open()
    expect(await tab.evaluate(() => window.find('Marker7x'))).toBe(true)
    const selected = await tab.evaluate(async () => {
      getSelection().selectAllChildren(window.one('#chat'))
      await window.afterFrames(3)
      return String(getSelection())
    })
    expect(selected.match(/Marker\d+x/g)).toHaveLength(texts.length)
  })

  it('never skips a message that is streaming, nor one that has streamed', async () => {
    const style = layouts['its own scroller']
    const tab = await open({ style, isStreaming: true })
    await tab.appears('#message-0 pre span[style]')
    const visibility = () => tab.styleOf('#message-0 .hardmark', 'contentVisibility')
    expect(await visibility()).toBe('visible')
    await tab.show('history', texts, { style, lazy: true })
    expect(await visibility()).toBe('visible')
  })
})

describe('a lazy history', () => {
  const open = setUpApp(undefined, ['--force-renderer-accessibility'])

  it('is laid out for print, and is whole for a screen reader', async () => {
    const { page } = await open()
    await page.evaluate(`(${openAtEnd})(${JSON.stringify(texts)}, {})`)
    await page.locator('#message-59 pre span[style]').first().waitFor()
    const session = await page.context().newCDPSession(page)
    const { nodes } = await session.send('Accessibility.getFullAXTree')
    const names = new Set(nodes.flatMap(({ name }) => name?.value?.match(/Marker\d+x/) ?? []))
    expect(names.size).toBe(texts.length)

    const visibility = () =>
      page.evaluate(() => getComputedStyle(window.one('.hardmark')).contentVisibility)
    expect(await visibility()).toBe('auto')
    await page.emulateMedia({ media: 'print' })
    expect(await visibility()).toBe('visible')
  })
})
