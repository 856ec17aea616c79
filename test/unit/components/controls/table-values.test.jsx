import { fireEvent, screen } from '@testing-library/react'
import fc from 'fast-check'
import { TableBlock } from 'hardmark'
import { h } from 'hastscript'
import { describe, expect, it } from 'vitest'
import { toCsv } from '../../../../src/components/copy/csv.js'
import { gridOf } from '../../../../src/components/copy/table-grid.js'
import { catchCopy } from '../../../support/clipboard.js'
import { mount } from '../../../support/render.jsx'

const withoutNode = { table: ({ children }) => <TableBlock>{children}</TableBlock> }

async function copy(text, props) {
  const view = mount({ controls: true, ...props })
  view.show(text)
  const click = (name) => catchCopy(() => fireEvent.click(screen.getByRole('button', { name })))
  const csv = await click('Copy table as CSV')
  const markdown = await click('Copy table as markdown')
  view.unmount()
  return { csv: csv.text, markdown: markdown.text, html: csv.html }
}

describe.each([
  ['its tree', {}],
  ['the page', { components: withoutNode }],
])('a table that is read from %s', (_, props) => {
  it.each([
    ['12[^a]', '12', '12[^1]', '12<sup>[1]</sup>'],
    ['1[^a]2', '1 2', '1[^1]2', '1<sup>[1]</sup>2'],
    ['10<sup>3</sup>', '10^3'],
    ['10<sup>-3</sup> m', '10^-3 m'],
    ['2<sup>n+1</sup>', '2^(n+1)'],
    ['2<sup>3</sup>5', '2^(3)5'],
    ['1<sup>st</sup>', '1st'],
    ['101<sub>2</sub>', '101_2'],
    ['H<sub>2</sub>O', 'H2O'],
    ['~~10~~12', '10 12', '~~10~~12', '<del>10</del>12'],
    ['<strike>10</strike>20', '10 20', '~~10~~20'],
    ['<b><s>10</s></b>20', '10 20', '**~~10~~**20', '<s>10</s>20'],
    ['~~old~~new', 'old new', '~~old~~new', '<del>old</del>new'],
    ['<ul><li>1</li><li>2</li></ul>', '"1\n2"', '1<br>2', '1<br>2'],
  ])('keeps the value of %s', async (cell, csv, markdown = cell, html = cell) => {
    expect(await copy(`| ${cell} |\n|-|\n\n[^a]: b`, props)).toEqual({
      csv,
      markdown: `| ${markdown} |\n| --- |`,
      html: `<table><tr><th>${html}</th></tr></table>`,
    })
  })

  it('keeps each value under its heading', async () => {
    const rows = [
      '<tr><th rowspan="2">a</th><th colspan="2">b</th></tr>',
      '<tr><td>c</td><td>d</td></tr>',
      '<tr><td colspan="2">e</td><td>f</td></tr>',
    ]
    const table = `<table>${rows.join('')}</table>`
    expect(await copy(table, props)).toEqual({
      csv: 'a,b,\r\n,c,d\r\ne,,f',
      markdown: '| a | b |  |\n| --- | --- | --- |\n|  | c | d |\n| e |  | f |',
      html: table,
    })
  })
})

it('ends a span with its group of rows, and has the foot last', async () => {
  const head = '<thead><tr><th rowspan="9">a<th colspan="99">b</thead>'
  const { csv, html } = await copy(`<table>${head}<tfoot><td>e</tfoot><tbody><td>c<td>d</table>`)
  expect([csv, html.includes('rowspan')]).toEqual(['a,b\r\nc,d\r\ne,', false])
})

it('takes a mark whose note has not arrived for no power', async () => {
  expect((await copy('| 12[^1] |\n|-|\n| a |\n', { isStreaming: true })).csv).toBe('12\r\na')
})

it('has every cell once and in order, whatever the spans', () => {
  const span = fc.constantFrom(0, 1, 2, 3, -1, 'x', 5000)
  const cell = fc.record({ rowSpan: span, colSpan: span }).map((spans) => h('td', spans))
  const property = fc.property(fc.array(fc.array(cell, { maxLength: 5 })), (rows) => {
    const grid = gridOf(h('table', ...rows.map((cells) => h('tr', cells))))
    expect(grid.map((row) => row.filter(Boolean))).toEqual(rows)
    expect(grid[0]?.length ?? 0).toBeLessThanOrEqual(rows.flat().length)
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

// prettier-ignore
it.each([
  '-2.5 million', '-1e-5', '-$1,200/mo', '-$1.2M', '+3 °C', '-.5', '-1 200 €', '-5 to -10 km/h',
  '-5%–10%', '+15% (est.)', '-$5 (-2%)', '-12 млн руб.',
])('copies %s as written', async (value) => {
  const { csv, html } = await copy(`| ${value} |\n|-|`)
  expect([csv.replaceAll('"', ''), html.replace(/<.*?>/g, '')]).toEqual([value, value])
})

it('guards each signed value that has an operator, a call or a cell in it', () => {
  const harmless = fc.string({ unit: fc.constantFrom(...'1.,%$ /e', 'mo', ' to ', '(', ')') })
  const active = fc.constantFrom('*', '^', '&', '|', '!', '=', '/A1', '/$B$2', 'f(', '/SUM (', '+A')
  const property = fc.property(harmless, active, harmless, (start, middle, end) => {
    expect(toCsv([[`-1${start}${middle}${end}`]])).toMatch(/^"?'-/)
  })
  fc.assert(property, { seed: 1, numRuns: 20_000 })
})

it.each([
  ['one wide row and many short ones', `<tr>${'<td>a'.repeat(1500)}${'<tr><td>b'.repeat(1500)}`],
  ['many short rows and a wide one', `${'<tr><td>b'.repeat(1500)}<tr>${'<td>a'.repeat(1500)}`],
  ['tall cells', `<tr>${'<td rowspan=0>a'.repeat(900)}${'<tr><td>b'.repeat(900)}`],
])('copies %s whole, in a size that is linear', async (_, rows) => {
  for (const copied of Object.values(await copy(`<table>${rows}</table>`))) {
    expect(copied.length).toBeLessThan(4 * rows.length)
    expect(copied.replace(/<.*?>/g, '').match(/[ab]/g).length).toBe(rows.match(/>[ab]/g).length)
  }
})

it.each(['sep=x', 'SEP=;', '"sep=|"'])('does not let %s choose the separator', (cell) => {
  expect(toCsv([[cell], ['sep=y']])).toMatch(/^"?'.*\r\nsep=y$/)
})
