import { fireEvent, render, screen } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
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
