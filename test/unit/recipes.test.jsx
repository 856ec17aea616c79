import { fireEvent, render, screen } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
import { catchCopy } from '../support/clipboard.js'
import { examplesIn, pages } from '../support/manual.js'
import { tidy } from '../support/render.jsx'

const examples = pages.flatMap(({ text }) => examplesIn(text))

/** Gives a function that renders the example that has these words, and gives its markup. */
async function mountExample(words) {
  const { Message } = await examples.find(({ code }) => code.includes(words)).load()
  const { rerender, container } = render(null)
  return (text, props) => {
    rerender(<Message text={text} {...props} />)
    return tidy(container.firstChild.innerHTML)
  }
}

it('keeps a think block open until the answer starts', async () => {
  const show = await mountExample('function Think')
  expect(show('<think>\nFirst **this', { isStreaming: true })).toBe(
    '<details open=""><summary>Thinking…</summary><p>First <strong>this</strong></p></details>',
  )
  expect(show('<think>\nFirst **this**\n</think>\n\nSo', { isStreaming: true })).toBe(
    '<details><summary>Thoughts</summary><p>First <strong>this</strong></p></details><p>So</p>',
  )
})

it('links citations to the sources, and leaves other marks as text', async () => {
  const show = await mountExample('function Citation')
  const sources = ['https://a.example/', 'https://b.example/']
  expect(show('A [1][2], b【2†notes.pdf】, c [3] `d[1]`', { sources })).toBe(
    '<p>A <a href="https://a.example/">[1]</a><a href="https://b.example/">[2]</a>, b<a href="https://b.example/">[2]</a>, c [3] <code>d[1]</code></p>',
  )
})

it('opens links to files in the application, and leaves other links alone', async () => {
  const show = await mountExample('onOpen(path)')
  const onOpen = vi.fn()
  show(
    '[a](src/app.ts) [b](sandbox:/mnt/b.csv) [c](https://c.example/) [d](#d) [e](//e.example/)',
    { onOpen },
  )
  for (const button of screen.getAllByRole('button')) fireEvent.click(button)
  expect(onOpen.mock.calls).toEqual([['src/app.ts'], ['/mnt/b.csv']])
  expect(screen.getAllByRole('link').map((link) => link.textContent)).toEqual(['c', 'd', 'e'])
})

it('gives headings the ids that links to them need', async () => {
  const show = await mountExample('rehypeSlug')
  expect(show('[a](#set-up)\n\n## Set up')).toBe(
    '<p><a href="#user-content-set-up">a</a></p><h2 id="user-content-set-up">Set up</h2>',
  )
})

it('loads a blocked image on a click, and no other in its place', async () => {
  const show = await mountExample('function ImageOnRequest')
  expect(show('![a](https://a.example/a)')).not.toContain('<img')
  fireEvent.click(screen.getByRole('button', { name: 'Load the image at https://a.example/a' }))
  expect(screen.getByRole('img').src).toBe('https://a.example/a')
  expect(show('![a](https://a.example/b)')).not.toContain('<img')
})

it("puts a caller's button in the toolbar of a code block", async () => {
  const show = await mountExample('function Query')
  show('```sql\nSELECT 1\n```')
  fireEvent.click(screen.getByRole('button', { name: 'Save' }))
  expect(localStorage.getItem('query')).toBe('SELECT 1')
})

it('copies a message, and says so', async () => {
  const show = await mountExample('copyMessage(root.current')
  show('- **a**')
  expect(await catchCopy(() => fireEvent.click(screen.getByRole('button')))).toMatchObject({
    text: '- **a**',
  })
  expect(screen.getByRole('status').textContent).toBe('Copied')
})

it('opens paths in backticks, and leaves other code alone', async () => {
  const show = await mountExample('openFile(path')
  const openFile = vi.fn()
  const paths = '`app.ts:12` `C:/work/a.py` `C:\\work\\b.tsx:3:9`'
  show(`${paths} \`list.map\` \`https://a.example/a.js\`\n\n~~~\napp.ts\n~~~`, { openFile })
  for (const button of document.querySelectorAll('p button')) fireEvent.click(button)
  expect(openFile.mock.calls).toEqual([
    ['app.ts', 12],
    ['C:/work/a.py', 1],
    ['C:\\work\\b.tsx', 3],
  ])
})

it.each([
  ['![a](HOST/a.mp4?b)', 'video[controls][src]'],
  ['![a](HOST/a.mp3)', 'audio[controls][src]'],
  ['![a](HOST/a.png)', 'img[src]'],
  [
    '<video src="HOST/a.mp4" poster="HOST/a.png" autoplay></video>',
    'video:not([autoplay])[poster]',
  ],
  ['<audio><source src="HOST/a.mp3"></audio>', 'audio[controls] > source[src]'],
])('shows %s from the allowed host alone', async (text, selector) => {
  const show = await mountExample('const player')
  show(text.replaceAll('HOST', 'https://cdn.example'))
  expect(document.querySelectorAll(selector)).toHaveLength(1)
  expect(show(text.replaceAll('HOST', 'https://other.example'))).not.toContain('other.example')
})
