import { describe, expect, it } from 'vitest'
import { engines } from '../support/engines/engines.js'
import { katexStyles, setUpEngine } from './harness.js'

// Each test copies with a real click or real keys, and reads the clipboard by a real paste.

describe.each(engines)('in %s', (engine) => {
  const open = setUpEngine(engine)

  async function show(text, props) {
    const tab = await open()
    await tab.addStyles('', katexStyles)
    await tab.show('core', text, props)
    return tab
  }

  async function paste(tab) {
    await tab.evaluate(() => {
      const field = document.body.appendChild(document.createElement('div'))
      Object.assign(field, { id: 'field', contentEditable: true, textContent: 'Paste here' })
      field.addEventListener('paste', (event) => {
        event.preventDefault()
        const [text, html] = ['plain', 'html'].map((it) =>
          event.clipboardData.getData(`text/${it}`),
        )
        const { body } = new DOMParser().parseFromString(html, 'text/html')
        const cells = Array.from(body.querySelectorAll('th, td'), (cell) => cell.innerHTML)
        window.pasted = { text, cells, richText: body.textContent.replace(/\s+/g, ' ').trim() }
      })
    })
    await tab.click('#field')
    await tab.press('Control', 'v')
    await tab.waitFor(() => Boolean(window.pasted))
    return tab.evaluate(() => window.pasted)
  }

  const withoutApi = () => void Object.defineProperty(navigator, 'clipboard', { value: undefined })
  const withoutItems = () => void (window.ClipboardItem = undefined)

  it('copies code with no clipboard API, as on plain http, and keeps the focus', async () => {
    const tab = await show('$a$\n\n```\nplain\n  http\n```')
    await tab.evaluate(withoutApi)
    await tab.evaluate(() => window.one('[data-hardmark=copy]').focus())
    await tab.press('Enter')
    await tab.appears('[aria-label=Copied]:focus')
    expect((await paste(tab)).text).toBe('plain\n  http')
  })

  it.each([
    ['the API', 'markdown', '| a | 名前 |\n| --- | --- |\n| [b](https://b.example/) | =1 `<i>` |'],
    ['no API', 'CSV', "a,名前\nb,'=1 <i>"],
  ])('copies a table as HTML too, with %s', async (way, format, text) => {
    const tab = await show('|a|名前|\n|-|-|\n|[b](https://b.example/)|=1 `<i>`|')
    if (way === 'no API') await tab.evaluate(withoutApi)
    await tab.click(`[aria-label="Copy table as ${format}"]`)
    await tab.appears('[aria-label=Copied]')
    const pasted = await paste(tab)
    // Some clipboards change the line ends.
    expect(pasted.text.replaceAll('\r', '')).toBe(text)
    expect(pasted.cells.map((cell) => cell.replace(/ style=".*?"/, ''))).toEqual([
      'a',
      '名前',
      '<a href="https://b.example/">b</a>',
      "'=1 &lt;i&gt;",
    ])
  })

  it('labels each button of a table differently', async () => {
    const tab = await show('|a|\n|-|', { controls: { table: { download: true } } })
    expect(
      await tab.evaluate(() =>
        Array.from(document.querySelectorAll('button'), (it) => it.dataset.label),
      ),
    ).toEqual(['Markdown', 'CSV', 'Save .md', 'Save .csv'])
  })

  async function copyWhole(tab, selector, prepare = () => {}) {
    await tab.evaluate((it) => {
      const button = Object.assign(document.createElement('button'), { id: 'whole' })
      Object.assign(button.style, { position: 'fixed', inset: '0 0 auto auto', padding: '1em' })
      document.body.append(button)
      button.addEventListener('click', async () => {
        window.prepare?.()
        await window.copyMessage(window.one(it))
        button.remove()
      })
    }, selector)
    await tab.evaluate(prepare)
    await tab.click('#whole')
    await tab.waitFor(() => !window.one('#whole'))
    return paste(tab)
  }

  it.each(['the API', 'no API', 'no items'])('copies a whole message, with %s', async (way) => {
    const text = [
      '## Half',
      'Take $\\frac{1}{2}$ of **it**[^1].',
      '$$\na^2\n$$',
      '> [!TIP]\n> Do.',
      '- [x] b\n  1. c',
      '| d | e |\n| --- | --: |\n| f | 1 |',
      '```js\nlet g\n\n  h\n```',
      '```mermaid\ngraph\nA --> B\n```',
      '[^1]: i',
    ].join('\n\n')
    const tab = await show(text, { lineNumbers: true, controls: { code: { collapse: 1 } } })
    await tab.appears('[data-hardmark=picture]')
    await tab.appears('pre span[style]')
    const pasted = await copyWhole(
      tab,
      '.hardmark',
      { 'no API': withoutApi, 'no items': withoutItems }[way],
    )
    expect(pasted).toMatchObject({ text, cells: ['d', 'e', 'f', '1'] })
    expect(pasted.richText.replaceAll(' ', '')).toBe(
      'HalfTake$\\frac{1}{2}$ofit[1].$$a^2$$TipDo.☑bcdef1letghgraphA-->Bi',
    )
  })

  it('copies a message that was not parsed yet, with no blocked URL', async () => {
    const tab = await show('')
    const pasted = await copyWhole(tab, '#message-0 .hardmark', () => {
      window.prepare = () => {
        const texts = [
          '**a** $b$ ![c](https://other.example/)',
          ...Array(30).fill('d\n\n'.repeat(50)),
        ]
        const style = { height: 300, overflow: 'auto', display: 'none' }
        window.show('history', texts, { lazy: 'parse', style })
        window.wasWaiting = Boolean(window.one('#message-0 [data-hardmark=unparsed]'))
      }
    })
    expect([await tab.evaluate(() => window.wasWaiting), pasted.text]).toEqual([
      true,
      '**a** $b$ [Image blocked: c]',
    ])
  })

  async function copy(tab, select) {
    await tab.evaluate(select)
    await tab.press('Control', 'c')
    return paste(tab)
  }
  const selectAll = () => getSelection().selectAllChildren(window.one('.hardmark'))

  it('copies each formula once, as it was written, in the text around it', async () => {
    const text = String.raw`## Half

Take $\frac{1}{2}$ of
**it**, or \(x\).

$$a^2$$

- b
- $c$

| d | e |
|-|-|
| | $f$ |

~~~js
g
  h
~~~`
    const pasted = await copy(await show(text, { lineNumbers: true }), selectAll)
    expect(pasted.text.trimEnd()).toBe(
      'Half\n\nTake $\\frac{1}{2}$ of it, or \\(x\\).\n\n$$a^2$$\n\nb\n$c$\nd\te\n\t$f$\ng\n  h',
    )
    expect(pasted.richText).toContain('Take $\\frac{1}{2}$ of it, or \\(x\\). $$a^2$$')
    expect(pasted.cells).toHaveLength(4)
  })

  it('copies thousands of paragraphs beside a formula, and asks no range about each', async () => {
    const text = `$a$${'\n\nb'.repeat(5000)}`
    const pasted = await copy(await show(text), () => {
      // Each call counts the node's earlier siblings.
      delete Range.prototype.intersectsNode
      getSelection().selectAllChildren(window.one('.hardmark'))
    })
    expect(pasted.text.trimEnd()).toBe(text)
  })

  it('leaves out what a closed `details` hides beside a formula', async () => {
    const tab = await show('')
    const details = (attribute) => `<details${attribute}><summary>b</summary>c <i>d</i></details>`
    await tab.show('extras', `$a$\n\n${details('')}\n\n${details(' open')}`)
    expect(await copy(tab, selectAll)).toMatchObject({
      text: '$a$\n\nb\nb\nc d',
      richText: '$a$ b b c d',
    })
  })

  it('copies all of a formula in which a drag ends', async () => {
    const tab = await show('Take $abcdef$ of it')
    const points = await tab.evaluate(() => {
      const { x, y, width, height } = window.one('[data-hardmark=math]').getBoundingClientRect()
      const start = window.one('p').getBoundingClientRect().x + 1
      return [start, x, x + width / 2].map((at) => [at, y + height / 2])
    })
    await tab.drag(...points)
    expect((await copy(tab, () => {})).text).toBe('Take $abcdef$')
  })

  it('leaves a selection that stops at a formula to the browser', async () => {
    const tab = await show('Take $a$ of it')
    const { text } = await copy(tab, () => {
      getSelection().setBaseAndExtent(window.one('p'), 0, window.one('.katex-html'), 0)
      addEventListener('copy', (event) => (window.wasTaken = event.defaultPrevented))
    })
    expect([text.startsWith('Take'), await tab.evaluate(() => window.wasTaken)]).toEqual([
      true,
      false,
    ])
  })
})
