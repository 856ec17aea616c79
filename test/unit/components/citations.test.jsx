import { fireEvent, screen } from '@testing-library/react'
import { copyMessage } from 'hardmark'
import { math } from 'hardmark/math'
import { describe, expect, it, vi } from 'vitest'
import { catchCopy } from '../../support/clipboard.js'
import { finished, mount, stream } from '../../support/render.jsx'

const sources = [
  { url: 'https://a.example/1', title: 'One', id: 'a' },
  { url: 'https://b.example/2' },
  { url: 'https://c.example/3', title: 'Three' },
]
const linksIn = ({ container }) => [...container.querySelectorAll('[data-hardmark=citation]')]
const numbersIn = (view) => linksIn(view).map(({ textContent }) => Number(textContent))

describe.each([
  ['[1]', [1]],
  ['[1][2]', [1, 2]],
  ['[1, 3]', [1, 3]],
  ['[1-3]', [1, 2, 3]],
  ['[3,1–2]', [3, 1, 2]],
  ['[^2]', [2]],
  ['【3†a *b*.pdf】', [3]],
  ['![1]', [1]],
])('the mark %s', (mark, numbers) => {
  const text = `Fact${mark} and more.\n\n[1]: https://other.example/\n[2]: https://other.example/\n`

  it('links to its sources, whatever the message defines, and shows no half', () => {
    const view = stream(text, { sources })
    expect(linksIn(view).map(({ href }) => href)).toEqual(numbers.map((it) => sources[it - 1].url))
    expect(numbersIn(view)).toEqual(numbers)
    expect(view.texts.filter((shown) => /[[\]【†^]/.test(shown))).toEqual([])
    expect(view.finished).toBe(finished(text, { sources }))
  })
})

it.each([
  'Fact [4], [0, 1], [1, 9], [3-1] and 【9†a】.',
  'Fact [4].\n\n[4]: https://d.example/',
  'Not \\[1] or `a[1]` or $a[1]$.\n\n    b[1]',
  'See [1](https://d.example/) and ![1](/a.png).',
  'Fact[^1].\n\n[^1]: A note',
])('leaves %j as it is with no sources', (text) => {
  const props = { plugins: { math } }
  const withoutIds = (html) => html.replace(/_r_\w+_-/g, '')
  expect(withoutIds(finished(text, { ...props, sources }))).toBe(withoutIds(finished(text, props)))
})

it('makes none in a link or in code of HTML, and none of what a message forges', () => {
  const view = mount({ sources })
  view.show(
    '[see [1]](https://d.example/) <a href="/e">[2]</a> <code>[3]</code> <a data-hardmark="citation" href="https://f.example/">1</a>',
  )
  expect([linksIn(view), view.container.textContent]).toEqual([[], 'see [1] [2] [3] 1'])
})

it('has a name, a title and a host, passes no list, and does not ask', () => {
  const view = mount({ sources, allowedLinkPrefixes: [], components: { a: () => null } })
  view.show('Fact [1][2].')
  expect(linksIn(view).map((link) => [link.ariaLabel, link.title, link.rel])).toEqual([
    ['Source 1, One, a.example', 'One\na.example', 'noopener noreferrer'],
    ['Source 2, b.example', 'b.example', 'noopener noreferrer'],
  ])

  view.show('Fact [1], or [this](https://d.example/).', {
    allowedLinkPrefixes: undefined,
    components: {},
  })
  expect(fireEvent.click(linksIn(view)[0])).toBe(true)
  expect(fireEvent.click(screen.getByText('this'))).toBe(false)
})

it.each(['javascript:alert(1)', ' java\nscript:a', 'data:text/html,a', ''])(
  'makes no link to %j',
  (url) => {
    const citation = vi.fn()
    const text = 'Fact [1].\n\n[1]: https://other.example/'
    expect(finished(text, { sources: [{ url }], components: { citation } })).toBe(
      '<p>Fact [1].</p>',
    )
    expect(citation).not.toHaveBeenCalled()
  },
)

it('takes sources that arrive during or after the text, and mounts nothing else anew', () => {
  const view = mount()
  view.live('**Fact** [1].\n\nMore [2] and')
  const bold = view.container.querySelector('strong')
  view.live('**Fact** [1].\n\nMore [2] and so', { sources: sources.slice(0, 1) })
  const [first] = linksIn(view)
  expect(numbersIn(view)).toEqual([1])
  view.show('**Fact** [1].\n\nMore [2] and so on.', { sources: [...sources] })
  expect([numbersIn(view), bold.isConnected, first.isConnected]).toEqual([[1, 2], true, true])
  view.show('**Fact** [1].', { sources: [{ url: 'https://d.example/' }] })
  expect(first.href).toBe('https://d.example/')
})

it('gives `components.citation` the source and its number, once for an inline list', () => {
  const Citation = vi.fn(({ source, number }) => <button>{source.id + number}</button>)
  const view = mount({ components: { citation: Citation } })
  for (const rest of ['M', 'Mo', 'More'])
    view.live(`Fact [1].\n\n${rest}`, { sources: sources.map((source) => ({ ...source })) })
  expect([view.container.textContent, Citation.mock.calls.length]).toEqual(['Fact a1.\nMore', 1])
})

it.each([undefined, () => <button>Card</button>])('is copied as a link', async (citation) => {
  const view = mount({ sources, components: { citation } })
  view.show('It is 12[1][2].')
  const { text, html } = await catchCopy(() => copyMessage(view.container.firstChild))
  expect(text).toBe('It is 12[\\[1\\]](https://a.example/1)[\\[2\\]](https://b.example/2).')
  expect(html).toContain('12<a href="https://a.example/1">[1]</a>')
})

it('rejects a source with no URL', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  expect(() => finished('a', { sources: ['https://a.example/'] })).toThrow('`sources[0]`')
})
