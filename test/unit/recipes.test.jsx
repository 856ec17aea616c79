import { fireEvent, render, screen } from '@testing-library/react'
import { copyMessage } from 'hardmark'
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
  expect(show('<think>\nFirst **this', { isStreaming: true })).toEqual(
    expect.stringMatching(
      /^<details open="">.*Thinking…<\/summary><p>First <strong>this<\/strong><\/p><\/details>$/,
    ),
  )
  expect(show('<think>\nFirst **this**\n</think>\n\nSo', { isStreaming: true })).toEqual(
    expect.stringMatching(
      /^<details>.*Thoughts<\/summary><p>First <strong>this<\/strong><\/p><\/details><p>So<\/p>$/,
    ),
  )
})

it('makes a think block of a text that has only its closing tag, and copies no label', async () => {
  const show = await mountExample('function Think')
  expect(show('First this.</think>\n\nSo')).toMatch(/^<details>.*First this.<\/p><\/details><p>So/)
  const message = document.querySelector('.hardmark')
  expect((await catchCopy(() => copyMessage(message))).text).toBe('So')
  expect(show('It ends with `</think>`.')).not.toContain('details')
})

it('defines no component inside another', () => {
  expect(examples.filter(({ code }) => /^ +(function|const) [A-Z][a-z]/m.test(code))).toEqual([])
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
