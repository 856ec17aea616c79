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

/** Runs in the page. Gives each move of what was on screen that the scrolling does not explain. */
async function scrollUp() {
  const { scroller } = window
  const articles = [...document.querySelectorAll('article')]
  const last = articles.at(-1)
  const painted = await window.paintedBox(last)
  // A diagram may have been drawn above since that paint. The next frame makes up for it.
  const unpainted = last.getBoundingClientRect().top - painted.top
  const toEnd = scroller.scrollHeight - scroller.clientHeight - scroller.scrollTop - unpainted
  const jumps = []
  for (let step = 0; step < 20; step++) {
    const seen = articles.find((it) => it.getBoundingClientRect().top > 20) ?? last
    const before = await window.paintedBox(seen)
    scroller.scrollTop -= 150
    await window.afterFrames(4)
    const after = await window.paintedBox(seen)
    const jump = after.top - before.top - 150
    if (Math.abs(jump) > 2) jumps.push(jump)
  }
  return { toEnd: Math.round(toEnd), jumps, errors: window.errors }
}
const noJump = { toEnd: expect.closeTo(0, -0.6), jumps: [], errors: [] }

/** Runs in the page. Gives how far a message is from its place, after the first paint and at rest. */
async function jumpTo(selector, options) {
  const { scroller } = window
  const message = window.one(selector)
  const share = { start: 0, center: 0.5, end: 1 }[options.block]
  const viewTop = scroller === document.scrollingElement ? 0 : scroller.getBoundingClientRect().top
  const miss = async () => {
    const { top, height } = await window.paintedBox(message)
    return Math.abs(top + share * height - viewTop - share * scroller.clientHeight)
  }
  message.scrollIntoView(options)
  const first = await miss()
  // On a busy machine, a smooth scroll stands still for many frames.
  const frames = options.behavior === 'smooth' ? 90 : 15
  for (let last; last !== scroller.scrollTop; await window.afterFrames(frames))
    last = scroller.scrollTop
  return { first, atRest: await miss() }
}

/** Runs in the page. Makes one message grow in the same task as the jump to another. */
function growAtJump(grows, selector, growth, when) {
  const target = window.one(selector)
  const grow = () => (window.one(`${grows} p`).style.paddingTop = `${growth}px`)
  target.scrollIntoView = (options) => {
    delete target.scrollIntoView
    if (when === 'before') grow()
    target.scrollIntoView(options)
    if (when === 'after') grow()
  }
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

  describe.each([true, 'parse'])('with lazy=%s', (lazy) => {
    const eachLayout = it.each(Object.entries(layouts))

    eachLayout('stays at its end, and never jumps, in %s', async (_, style) => {
      const tab = await open({ style, lazy })
      expect(await tab.evaluate(scrollUp)).toEqual(noJump)
    })

    it.each([
      ['is hidden', { ...layouts['a scroller with no scroll anchoring'], display: 'none' }],
      ['has no height', { overflowY: 'auto', overflowAnchor: 'none' }],
    ])('never jumps if it %s at first', async (_, style) => {
      const tab = await load()
      await tab.show('history', texts, { lazy, style })
      await tab.evaluate(() => window.afterFrames(5))
      await tab.evaluate(openAtEnd, texts, {
        lazy,
        style: layouts['a scroller with no scroll anchoring'],
      })
      await tab.evaluate(() => window.afterFrames(10))
      expect(await tab.evaluate(scrollUp)).toEqual(noJump)
    })

    eachLayout('lets scrollIntoView() find a distant message, in %s', async (_, style) => {
      const tab = await open({ style, lazy })
      for (const [selector, block] of [
        ['#message-13', 'start'],
        ['#message-44', 'center'],
        ['#message-29 .hardmark', 'end'],
      ]) {
        const { first, atRest } = await tab.evaluate(jumpTo, selector, { block })
        expect(Math.max(first, atRest), block).toBeLessThan(3)
      }
    })

    // In WebKit, a very late first frame that lines up with a message by chance is taken for a jump.
    const retry = engine === 'webkit' ? 1 : 0
    eachLayout('lets a smooth scroll arrive, up and down, in %s', { retry }, async (_, style) => {
      const tab = await open({ style, lazy })
      for (const selector of ['#message-9', '#message-36']) {
        const options = { block: 'start', behavior: 'smooth' }
        expect((await tab.evaluate(jumpTo, selector, options)).atRest).toBeLessThan(3)
      }
    })
  })

  it('paints no frame out of place when a message above the view grows', async () => {
    const tab = await open({ style: layouts['a scroller with no scroll anchoring'] })
    await tab.evaluate(jumpTo, '#message-44', { block: 'start' })
    const moves = await tab.evaluate(async () => {
      const seen = window.one('#message-44')
      const { top } = await window.paintedBox(seen)
      window.one('#message-42 p').style.paddingTop = '50px'
      const unpainted = seen.getBoundingClientRect().top - top
      return { unpainted, painted: (await window.paintedBox(seen)).top - top }
    })
    expect(moves).toEqual({ unpainted: expect.closeTo(50, -0.6), painted: expect.closeTo(0, -0.6) })
  })

  it('makes up only once for a message that grows as others are laid out', async () => {
    const style = layouts['a scroller with no scroll anchoring']
    const tab = await open({ style })
    await tab.evaluate(jumpTo, '#message-3', { block: 'start' })
    const grown = texts.with(2, `${texts[2]}\n\nOne more paragraph.`)
    // The update is still pending in the frame that lays out the messages around the target.
    await tab.evaluate(
      (...args) => {
        const update = () => window.schedule('history', ...args)
        window.scroller.addEventListener('scroll', update, { once: true })
      },
      grown,
      { style, lazy: true },
    )
    const { first, atRest } = await tab.evaluate(jumpTo, '#message-30', { block: 'start' })
    expect(await tab.evaluate(() => window.one('#message-2').textContent)).toContain('One more')
    expect(Math.max(first, atRest)).toBeLessThan(3)
  })

  describe.each(Object.entries(layouts))('in %s', (_, style) => {
    it.each(['before', 'after'])('lands if a message above grows just %s a jump', async (when) => {
      const tab = await open({ style })
      for (const [grows, selector, block, growth] of [
        ['#message-13', '#message-24', 'start', 20],
        ['#message-24', '#message-35', 'center', 130],
        ['#message-35', '#message-46', 'end', 310],
      ]) {
        await tab.evaluate(jumpTo, grows, { block: 'start' })
        await tab.evaluate(growAtJump, grows, selector, growth, when)
        const { first, atRest } = await tab.evaluate(jumpTo, selector, { block })
        expect(Math.max(first, atRest), block).toBeLessThan(3)
      }
    })
  })

  it('keeps a part of a message where scrollIntoView() put it', async () => {
    const tab = await open()
    const { atRest } = await tab.evaluate(jumpTo, '#message-27 h2', { block: 'center' })
    expect(atRest).toBeLessThan(3)
  })

  it('parses what is in view before the first paint, and the rest with no scrolling', async () => {
    const tab = await load()
    const unparsed = await tab.evaluate(
      async (messages, style) => {
        const has = (index) => Boolean(window.one(`#message-${index} [data-hardmark=unparsed]`))
        window.show('history', messages, { lazy: 'parse', style, isStreaming: true })
        window.one('#chat').scrollTop = 1e6
        const atMount = [has(0), has(30), has(59)]
        const { textContent } = window.one('#message-30')
        await window.afterFrames(1)
        return { atMount, textContent, atPaint: has(59) }
      },
      texts,
      layouts['its own scroller'],
    )
    expect(unparsed).toEqual({
      atMount: [false, true, true],
      textContent: texts[30],
      atPaint: false,
    })
    await tab.waitFor(() => !window.one('[data-hardmark=unparsed]'))
    expect(await tab.has('#message-31 h2')).toBe(true)
    expect(await tab.styleOf('#message-31 .hardmark', 'contentVisibility')).toBe('auto')
  })

  it('parses everything before it is printed', async () => {
    const tab = await load()
    const counts = await tab.evaluate((messages) => {
      const count = () => document.querySelectorAll('[data-hardmark=unparsed]').length
      window.show('history', messages, { lazy: 'parse' })
      const before = count()
      window.dispatchEvent(new Event('beforeprint'))
      return [before, count()]
    }, texts)
    expect(counts).toEqual([texts.length, 0])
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
