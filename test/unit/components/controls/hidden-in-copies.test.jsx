import { fireEvent, screen } from '@testing-library/react'
import fc from 'fast-check'
import { copyMessage } from 'hardmark'
import { math } from 'hardmark/math'
import rehypeKatex from 'rehype-katex'
import remarkMath from 'remark-math'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { catchCopy } from '../../../support/clipboard.js'
import { mount } from '../../../support/render.jsx'
import { runs } from '../../../support/sample.js'

const ways = {
  "a table's button": () => fireEvent.click(screen.getByRole('button', { name: /as markdown/ })),
  copyMessage: (root) => copyMessage(root),
}

describe.each(Object.keys(ways))('%s', (way) => {
  async function copy(cell, props) {
    const view = mount({ controls: true, plugins: { math }, ...props })
    view.show(`| ${cell} |\n|-|`)
    const { text, html } = await catchCopy(() => ways[way](view.container.firstChild))
    const seen = view.container.querySelector('th').textContent
    view.unmount()
    const { body } = new DOMParser().parseFromString(html.replaceAll('<br>', '\n'), 'text/html')
    return { text, html, seen, read: body.textContent.trim() }
  }

  it.each([
    ['`--verbose`', '--verbose'],
    ['- one<br>- two', '- one\n- two'],
    ['- Fast (for small files)<br>+ Free!', '- Fast (for small files)\n+ Free!'],
    ['@scope/pkg', '@scope/pkg'],
    ['=>', '=>'],
  ])('copies %s to HTML as it is shown', async (cell, expected) => {
    expect((await copy(cell)).read).toBe(expected)
  })

  it.each([
    ['@scope/pkg', '@scope/pkg'],
    ['@f(1)', "'@f(1)"],
  ])('keeps the link on %s', async (text, copied) => {
    expect((await copy(`[${text}](https://a.example/)`)).html).toContain(
      `<a href="https://a.example/">${copied}</a>`,
    )
  })

  it('guards a call, in whatever elements it stands', async () => {
    const tag = fc.constantFrom('sup', 'sub', 'b', 'q', 'kbd', 'del', 'strike', 'div', 'code')
    const call = fc.constantFrom('F(1)', ' F ("a")', 'F (B2)', '<br>F(1)', "cmd&#124;'a'!A0")
    const property = fc.asyncProperty(
      fc.array(tag, { maxLength: 3 }),
      fc.constantFrom('', '&nbsp;', '&#8203;', '<b></b>'),
      fc.constantFrom(...'=+-@'),
      call,
      async (tags, before, sign, rest) => {
        const start = tags.reduce((inner, name) => `<${name}>${inner}</${name}>`, before + sign)
        expect((await copy(start + rest)).read).toMatch(/^'/)
      },
    )
    await fc.assert(property, { seed: 1, numRuns: runs(200) })
  })

  it.each([
    '$x^2\\phantom{\\text{secret}}$',
    '$x^2\\hphantom {a{b}\\vphantom{c}secret}$',
    '$x^2+y % secret$',
    '$x^2\\label{secret}$',
    '$x^2$ <img src="data:image/png;base64,AA" width="1" height="1" alt="secret">',
  ])('leaves out what %s hides', async (cell) => {
    const { text, html } = await copy(cell)
    expect(text).toContain('$x^2')
    expect(text + html).not.toContain('secret')
  })

  it('leaves out an image whose file has one pixel', async () => {
    for (const size of ['naturalWidth', 'width'])
      vi.spyOn(HTMLImageElement.prototype, size, 'get').mockReturnValue(1)
    const { text, html } = await copy('![secret](data:image/png;base64,AA)')
    expect(text + html).not.toContain('secret')
  })

  it.each([
    '$x^2 = 50% + a$',
    '$\\text{a%b}$',
    '$\\nope{x} % b$',
    '$x^2\\textcolor{transparent}{b}$',
    '$\\mathchoice{a}{b}{c}{d}$',
    '$\\href{a}{b}$',
  ])('keeps all of %s, which is all shown', async (cell) => {
    const { text, seen } = await copy(cell)
    expect(text).toContain(cell)
    expect(seen === cell || seen.includes('\\%')).toBe(true)
  })
})

it("leaves out what a formula of a caller's rehype-katex hides", async () => {
  const view = mount({ remarkPlugins: [remarkMath], rehypePlugins: [rehypeKatex] })
  view.show('$a\\phantom{b} % c$')
  expect((await catchCopy(() => copyMessage(view.container.firstChild))).text).toBe('$a{}$')
})

it('copies HTML by the command where there is no `ClipboardItem`', async () => {
  const setData = vi.fn()
  vi.stubGlobal('navigator', { clipboard: { writeText() {} } })
  document.execCommand = () =>
    window.dispatchEvent(Object.assign(new Event('copy'), { clipboardData: { setData } }))
  onTestFinished(() => {
    vi.unstubAllGlobals()
    delete document.execCommand
  })
  const view = mount()
  view.show('*a*')
  await copyMessage(view.container.firstChild)
  expect(Object.fromEntries(setData.mock.calls)).toEqual({
    'text/plain': '*a*',
    'text/html': expect.stringContaining('<em>a</em>'),
  })
})
