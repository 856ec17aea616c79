import { waitFor } from '@testing-library/react'
import { code } from 'hardmark/code'
import { math } from 'hardmark/math'
import { expect, it } from 'vitest'
import { finished, mount, stream } from '../../../support/render.jsx'

const mark = (point) => `<span data-hardmark="invisible">U+${point}</span>`
const marksIn = ({ container }) =>
  Array.from(container.querySelectorAll('[data-hardmark=invisible]'), (it) => it.textContent)

it.each(['202E', '2066', '200F', '061C', '200B', '200D', '2060', 'FEFF', '00AD', 'E0041', '001B'])(
  'marks U+%s in code, and not in prose',
  (point) => {
    const text = `a${String.fromCodePoint(parseInt(point, 16))}b`
    expect(finished(`${text} \`${text}\`\n\n    ${text}\n\n<pre><b>${text}</b></pre>`)).toBe(
      `<p>${text} <code>a${mark(point)}b</code></p><pre><code>a${mark(point)}b\n</code></pre>` +
        `<pre><b>a${mark(point)}b</b></pre>`,
    )
  },
)

it.each([
  ['a family', '👨\u200D👩\u200D👧'],
  ['a skin tone and a job', '👩🏽\u200D💻'],
  ['a rainbow flag', '🏳\uFE0F\u200D🌈'],
  ["Wales's flag", '🏴\u{E0067}\u{E0062}\u{E0077}\u{E006C}\u{E0073}\u{E007F}'],
  ['a keycap', '1\uFE0F\u20E3'],
  ['Persian', 'می\u200Cخواهم'],
  ['Devanagari', 'क्\u200Dष'],
  ['a Han variant', '葛\u{E0100}'],
])('leaves %s alone', (_, text) => {
  expect(finished(`\`${text} a\``)).toBe(`<p><code>${text} a</code></p>`)
})

it.each([
  ['😀\u200Da', ['U+200D']],
  ['😀\uFE0F\uFE0F', ['U+FE0F']],
  ['ب\u200C\u200C', ['U+200C']],
  ['\u061C\u200C', ['U+061C', 'U+200C']],
  ['🏴\u{E0068}\u{E0069}\u{E007F}', ['U+E0068', 'U+E0069', 'U+E007F']],
])('marks what %j does not need', (text, expected) => {
  const view = mount()
  view.show(`\`${text}\``)
  expect(marksIn(view)).toEqual(expected)
})

it('marks highlighted code', async () => {
  const view = mount({ plugins: { code } })
  view.show('```js\nlet a = "b\u202E" // 👩\u200D💻\nlet\u200B c\n```')
  await waitFor(() => expect(view.container.querySelector('[style]')).not.toBeNull(), {
    timeout: 20_000,
  })
  expect(marksIn(view)).toEqual(['U+202E', 'U+200B'])
})

it('marks a streamed fence as it does a finished one, and never a joiner in passing', () => {
  const text = '```\na\u202E\n👩\u200D💻\nb\u200B\n```'
  const streamed = stream(text)
  expect(streamed.finished).toBe(finished(text))
  expect(streamed.frames.join()).not.toContain('U+200D')
})

it('bounds the elements of a line, and still shows each character', () => {
  const view = mount()
  view.show(`    ${'\u200B'.repeat(600)}`)
  expect([marksIn(view).length, view.container.textContent.split('U+200B').length]).toEqual([
    500, 601,
  ])
})

it("gives a caller's renderer its code as a string", () => {
  const components = { code: ({ children }) => JSON.stringify(children) }
  expect(finished('`a\u200Bb`', { components })).toBe('<p>"a\u200Bb"</p>')
})

it('typesets nothing in a `pre`, where a formula could hide what is copied', () => {
  const text = '<pre><b><code class="language-math-source">$\\phantom{a}$</code></b></pre>'
  expect(finished(text, { plugins: { math } })).toBe(text)
})
