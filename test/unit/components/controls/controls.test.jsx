import { fireEvent, screen, waitFor } from '@testing-library/react'
import fc from 'fast-check'
import { h } from 'hastscript'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { toCsv } from '../../../../src/components/copy/csv.js'
import { tableToHtml } from '../../../../src/components/copy/table-text.js'
import { mount } from '../../../support/render.jsx'

const writeText = vi.fn()
beforeEach(() => {
  writeText.mockReset()
  navigator.clipboard ??= { writeText }
})

async function copy(text, name, props) {
  mount({ controls: true, ...props }).show(text)
  fireEvent.click(screen.getByRole('button', { name }))
  await screen.findByRole('button', { name: props?.translations?.copied ?? 'Copied' })
  return writeText.mock.calls[0][0]
}

it('labels code with its language, and copies it as written', async () => {
  expect(
    await copy('```c++ x\n<a>\n\n\tb\n```', 'Kopieren', {
      translations: { copyCode: 'Kopieren', copied: 'Kopiert' },
    }),
  ).toBe('<a>\n\n\tb')
  expect(document.querySelector('[data-hardmark=language]').textContent).toBe('c++')
})

it("copies the code, and not what a caller's renderer adds", async () => {
  expect(
    await copy('```\na\n```', 'Copy code', {
      components: { code: ({ children }) => <>1 {children}</> },
    }),
  ).toBe('a')
})

it.each([
  ['<pre>ls<details><summary></summary>; other</details></pre>', 'ls'],
  ['<pre><code>ls<details>; other</details></code></pre>', 'ls'],
  ['<pre>a<details open><summary>b</summary>c</details></pre>', 'a\nb\nc'],
  ['<pre>ls<ruby><rp>; other</rp></ruby></pre>', 'ls'],
  ['<pre>ls<h2 class="sr-only">; other</h2></pre>', 'ls'],
  ['<pre>a #<br>b<div>c</div>d</pre>', 'a #\nb\nc\nd'],
  ['<pre>a<b hidden>b</b><i style="display: none">c</i><video>d</video></pre>', 'a'],
  ['```\na\u202Eb\n```', 'a\u202Eb'],
])('copies what is seen of %j', async (text, expected) => {
  const allowedTags = { b: ['hidden'], i: ['style'], video: [] }
  expect(await copy(text, 'Copy code', { allowedTags })).toBe(expected)
})

it('copies what the reader has opened', async () => {
  mount({ controls: true }).show('<pre>a<details><summary></summary>b</details></pre>')
  document.querySelector('details').open = true
  fireEvent.click(screen.getByRole('button'))
  await waitFor(() => expect(writeText.mock.calls).toEqual([['a\nb']]))
})

it.each([
  ['Copy table as CSV', 'a'],
  ['Copy table as markdown', '| a |\n| --- |'],
])('%s leaves out what is hidden', async (name, expected) => {
  expect(await copy('| a<details><summary></summary>b</details> |\n|-|', name)).toBe(expected)
})

it('says when the clipboard refuses', async () => {
  writeText.mockRejectedValue(new Error('denied'))
  mount({ controls: true }).show('    a')
  fireEvent.click(screen.getByRole('button'))
  expect(await screen.findByRole('button', { name: 'Could not copy' })).toBeDefined()
})

it('copies a table as the markdown of what is shown', async () => {
  const rows = [
    '| a | b |',
    '| :-: | --- |',
    '| *c* `d\\|e` | [f](https://f.example/) |',
    '| g_h \\* i<br>j | `` k`l `` |',
  ]
  expect(await copy([...rows, '| ![m](/secret) |'].join('\n'), 'Copy table as markdown')).toBe(
    [...rows, '| [Image blocked: m] |  |'].join('\n'),
  )
})

it('copies a table as CSV in which no cell is a formula', async () => {
  const text =
    '| a, b | "c" |\n|-|-|\n| =A1 | +x |\n| -1.5 | -1+1 |\n| `@SUM(1)` | d<br>e |\n| &#9;=1 | x;=1 |'
  expect(await copy(text, 'Copy table as CSV')).toBe(
    `"a, b","""c"""\r\n'=A1,'+x\r\n-1.5,'-1+1\r\n'@SUM(1),"d\ne"\r\n'=1,"x;'=1"`,
  )
})

it.each([
  ['- | -$5', '-,-$5'],
  ['+1.5 kg | --', '+1.5 kg,--'],
  ['b | a;=1+1;', `b,"a;'=1+1;"`],
  ['b | a&#9;"@c', `b,"a\t""'@c"`],
  ['b | a<br>+c', `b,"a\n'+c"`],
  ['b | \u200B=1', "b,'=1"],
  ['-1 | 5+f(c)', "'-1,5+f(c)"],
])('copies the row %j as %j', async (row, expected) => {
  expect(await copy(`|${row}|\n|-|-|`, 'Copy table as CSV')).toBe(expected)
})

it('starts no formula in CSV, whichever separator a spreadsheet takes', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'=+-@;,\t\n" 1a', 'f(') })
  const property = fc.property(fc.array(cell, { minLength: 1, maxLength: 3 }), (cells) => {
    for (const field of toCsv([cells]).split(/[;\t\n]/)) {
      expect(field).not.toMatch(/^[ "]*(?:[=@]|[+-].*f\()/)
    }
  })
  fc.assert(property, { seed: 1, numRuns: 5000 })
})

it.each([
  ['Copy table as CSV', 'ab 👩‍💻 c'],
  ['Copy table as markdown', '| ab 👩‍💻 `c` |\n| --- |'],
])('%s leaves out the characters that draw nothing', async (name, expected) => {
  expect(await copy('| a\u{E0068}\u{E0069}\u202Eb 👩‍💻 `c\u{E0068}` |\n|-|', name)).toBe(expected)
})

it('writes each cell as text in HTML, and starts no formula there', () => {
  const units = [...'=+-@<>&\t\n" 1a', 'f(', '<img src=a>', '</td>', '&lt;']
  const property = fc.property(fc.string({ unit: fc.constantFrom(...units) }), (text) => {
    const html = tableToHtml(h('table', h('tr', h('td', h('b', text)))))
    const body = Object.assign(document.createElement('div'), { innerHTML: html })
    const names = Array.from(body.querySelectorAll(':not(br)'), (it) => it.localName)
    expect(names).toEqual(['table', 'tbody', 'tr', 'td'])
    expect(body.textContent.replace(/['\s]/g, '')).toBe(text.replace(/\s/g, ''))
    for (const line of body.querySelector('td').childNodes) {
      expect(line.textContent).not.toMatch(/^[ "]*(?:= *\w|[=@+-].*f\()/)
    }
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

it('has a toggle for long lines in code alone', () => {
  expect(() => mount({ controls: { table: { wrap: true } } }).show('a')).toThrow(
    '`controls.table.wrap` cannot be true. Pass only {copy, download, enlarge}.',
  )
})

it('marks the root for the caret only while streaming', () => {
  const view = mount({ caret: 'circle' })
  view.live('a')
  expect(view.container.firstChild.dataset.caret).toBe('circle')
  view.show('a')
  expect(view.container.firstChild.dataset.caret).toBeUndefined()
})

it('announces a copy in a region that was there before', async () => {
  mount({ controls: true }).show('```\na\n```')
  const status = screen.getByRole('status')
  expect(status.textContent).toBe('')
  fireEvent.click(screen.getByRole('button'))
  await waitFor(() => expect(status.textContent).toBe('Copied'))
})

describe('collapsed code', () => {
  const props = { controls: { code: { collapse: 2 } } }

  it.each([
    ['a\nb', undefined],
    ['a\nb\nc', 'Show 1 more line'],
    ['a\n\n\nd', 'Show 2 more lines'],
  ])('counts the lines of %j', (code, label) => {
    mount(props).show(`~~~\n${code}\n~~~`)
    expect(document.querySelector('[data-hardmark=expand]')?.textContent).toBe(label)
  })

  it('is copied whole', async () => {
    expect(await copy('~~~\na\nb\nc\n~~~', 'Copy code', props)).toBe('a\nb\nc')
  })

  it('stays open while it grows', () => {
    const { live } = mount(props)
    live('~~~\na\nb\nc')
    fireEvent.click(screen.getByRole('button', { expanded: false }))
    expect(live('~~~\na\nb\nc\nd')).not.toContain('data-collapsed')
  })

  it.each([true, 0, -1, 2.5, '20'])('refuses %j for its length', (collapse) => {
    expect(() => mount({ controls: { code: { collapse } } }).show('a')).toThrow(
      'Pass a number of lines',
    )
  })
})
