import { fireEvent, screen } from '@testing-library/react'
import { expect, it } from 'vitest'
import { fileNameFor } from '../../../../src/components/controls/file-name.js'
import { finished, live, mount } from '../../../support/render.jsx'

it.each([
  ['ts title="retry it.ts"', 'retry it.ts'],
  ['ts:src/a.ts', 'src/a.ts'],
  ["js {1} filename='<b>\u202Ea.js'", '<b>a.js'],
  ['js {1,3}', undefined],
  ['js showLineNumbers', undefined],
])('shows the title of a fence with %j as text', (info, title) => {
  const view = mount({ controls: true })
  view.show(`~~~${info}\na\n~~~`)
  expect(view.container.querySelector('[data-hardmark=title]')?.textContent).toBe(title)
})

it.each([
  ['src/retry.ts', 'ts', 'retry.ts'],
  ['..\\..\\run.bat', 'bat', 'run.txt'],
  ['invoice.pdf.exe', 'js', 'invoice-pdf.js'],
  ['.bashrc', 'sh', 'code.sh'],
  ['a.py', '', 'a.py'],
  ['', 'python', 'code.py'],
])('names the download of %j in %j as %j', (title, language, name) => {
  expect(fileNameFor(title, language)).toBe(name)
})

it('marks a footnote that follows another at once, with its note or before it', () => {
  const text = 'a[^1][^2] b[^3] c'
  for (const html of [live(text), finished(`${text}\n\n[^1]: d\n[^2]: e\n[^3]: f`)])
    expect(html.match(/<sup[^>]*>/g)).toEqual(['<sup>', '<sup data-follows-note="">', '<sup>'])
})

it('gives each item its own direction', () => {
  expect(finished('- مرحبا بكم هنا\n- An item', { dir: 'auto' }).match(/<\w+ dir="\w+"/g)).toEqual([
    '<ul dir="rtl"',
    '<li dir="rtl"',
    '<li dir="ltr"',
  ])
})

it('repeats no id in an enlarged table', () => {
  const view = mount({ controls: { table: { enlarge: true } } })
  view.show('| a[^1] |\n|-|\n\n[^1]: b')
  fireEvent.click(screen.getByLabelText('View larger'))
  const ids = [...document.querySelectorAll('[data-footnote-ref]')].map(({ id }) => Boolean(id))
  expect(ids).toEqual([true, false])
})
