import { describe, expect, it, vi } from 'vitest'
import { finished, live, policy, stream, urlsIn } from '../../support/render.jsx'
import { sample } from '../../support/sample.js'
import { createRandom } from '../../support/workloads.js'

const table = (head, ...rows) => {
  const row = (name, cells) =>
    `<tr>${cells.map((cell) => `<${name}>${cell}</${name}>`).join('')}</tr>`
  const body =
    rows.length > 0 ? `<tbody>${rows.map((cells) => row('td', cells)).join('')}</tbody>` : ''
  return `<table><thead>${row('th', head)}</thead>${body}</table>`
}

// The text so far, what it shows, and what no frame on the way to it may show.
// prettier-ignore
const becoming = [
  ['This is **very imp', '<p>This is <strong>very imp</strong></p>', /\*/],
  ['a ***b** c ~~d _e', '<p>a <em><strong>b</strong> c <del>d <em>e</em></del></em></p>', /[*~_]/],
  ['**a*', '<p><strong>a</strong></p>', /\*/],
  ['**a\nb\n', '<p><strong>a\nb</strong></p>', /\*/],
  ['# A *b', '<h1>A <em>b</em></h1>', /[#*]/],
  ['> - [x] **a', '<blockquote><ul class="contains-task-list"><li class="task-list-item"><input disabled="" type="checkbox" checked=""> <strong>a</strong></li></ul></blockquote>', /[[\]*>-]/],
  ['Call `run(a', '<p>Call <code>run(a</code></p>', /`/],
  ['**a `b** [c](d', '<p><strong>a <code>b** [c](d</code></strong></p>', /`/],
  ['``a`b`', '<p><code>a`b</code></p>'],
  ['- Read [the guide](https://docs.exa', '<ul><li>Read the guide</li></ul>', /blocked|https|[[\]]/],
  ['[a](/b(c) "d) e', '<p>a</p>', /[[\]/]/],
  ['[see https://other.example/ and', '<p>see https://other.example/ and</p>', /blocked/],
  ['[![a](https://cdn.example/img/a)](/b', '<p><img alt="a" src="https://cdn.example/img/a"></p>', /[[\]]/],
  ['See ![a](https://cdn.example/img/a.pn', '<p>See </p>', /blocked|https|!/],
  ['See <https://docs.exa', '<p>See </p>', /<|https/],
  ['See https://docs.example/guide/a.', '<p>See https://docs.example/guide/a.</p>', /blocked/],
  ['**www.other.example', '<p><strong>www.other.example</strong></p>', /blocked/],
  ['Mail a@b.example', '<p>Mail a@b.example</p>'],
  ['[r]: /a\n\n[r]', '<p>r</p>', /[[\]/]/],
  ['a\n\n[r]: https://docs.example/guide "ti', '<p>a</p>', /https|"/],
  ['Fact[^n', '<p>Fact</p>', /\^/],
  ['Press <kbd title="ke', '<p>Press </p>', /</],
  ['a <!-- b\nc', '<p>a </p>', /</],
  ['<div>\na </', '<div>\na </div>', /</],
  ['a &am', '<p>a </p>', /&/],
  ['a \\', '<p>a </p>'],
  ['| a | **b', table(['a', '<strong>b</strong>']), /[|*]/],
  ['| a | b |\n| :-', table(['a', 'b']), /[|:-]/],
  ['Text\n| a |\n|-|\n| `b', `<p>Text</p>${table(['a'], ['<code>b</code>'])}`, /[|`-]/],
  ['> | a |\n> |', `<blockquote>${table(['a'])}</blockquote>`, /[|>]/],
  ['a | b\n--- |', table(['a', 'b']), /-/],
  ['```java', '<pre><code></code></pre>', /`/],
  ['- ```js\n  a\n  ``', '<ul><li><pre><code class="language-js">a\n</code></pre></li></ul>', /`/],
  ['1. a\n\n2', '<ol><li>a</li></ol>', /\d/],
  ['a\n==', '<p>a</p>', /=/],
]

it.each(becoming.map(([text, html, never]) => [text, html, never]))(
  '%j shows as what it is becoming',
  (text, html, never) => {
    const { last, texts } = stream(text, policy)
    expect(last).toBe(html)
    if (never) expect(texts.filter((shown) => never.test(shown))).toEqual([])
  },
)

it.each([
  'Set max_retries first',
  'Area is 6 * 7 metres',
  'It is 2*3 here',
  'Read arr[0] next',
  'Read arr[0]',
  'Well done!',
  'If a < b or a<b holds for all of them',
  'Loop while a<b holds.\n\nNext part.',
  'Old **open\n\nNew',
  '# Done *a\n',
  '| a |\n|-|\n| `b |',
  'Try **now\n~~~r\nfit(a~b__c[\n~~~\n',
  '```\n**a [b](c\n> `',
  '    1',
])('%j needs no mending', (text) => {
  expect(stream(text).last).toBe(finished(text))
})

// prettier-ignore
it.each([
  ['See https://docs.example/guide/a now', '<p>See <a href="https://docs.example/guide/a" ↗>https://docs.example/guide/a</a> now</p>', /blocked/],
  ['![a][r]\n\n[r]: https://cdn.example/img/abc.png\n', '<p><img alt="a" src="https://cdn.example/img/abc.png"></p>', /blocked/],
  ['| a | b |\n| - | - |\n| 1 | 2 |\n', table(['a', 'b'], ['1', '2']), /\|/],
  ['Shopping\n- tea', '<p>Shopping</p><ul><li>tea</li></ul>', /<h2/],
  ['```js\nx()\n```\n\nok', '<pre><code class="language-js">x()\n</code></pre><p>ok</p>', /`/],
  ['Open it in _top\n\nSee ![pic](broken here.\n\nLast **line', '<p>Open it in _top</p><p>See ![pic](broken here.</p><p>Last **line</p>', /<img/],
  ['Done 🎉 now', '<p>Done 🎉 now</p>', /\p{Surrogate}|\uFFFD/u],
  ['1. one\n\n2. two\n\n3. three', '<ol><li><p>one</p></li><li><p>two</p></li><li><p>three</p></li></ol>', /<\/ol><ol/],
])('%j ends as written', (text, html, never) => {
  const { frames, finished: last } = stream(text, policy)
  expect(last).toBe(html)
  expect(frames.filter((frame) => never.test(frame))).toEqual([])
  expect(urlsIn(html)).toEqual(expect.arrayContaining(frames.flatMap(urlsIn)))
})

it('reports a URL once, when it is complete', () => {
  const onBlocked = vi.fn()
  stream(
    '[a](https://x.example/a) https://x.example/b ![c][r] and on\n\n[r]: https://x.example/c\n',
    { ...policy, onBlocked },
  )
  expect(onBlocked.mock.calls.map(([{ url }]) => url)).toEqual(
    ['a', 'b', 'c'].map((path) => `https://x.example/${path}`),
  )
})

it('holds back no tag while HTML is off', () => {
  expect(live('a <b c', { rawHtml: false })).toBe('<p>a &lt;b c</p>')
})

describe('a well-formed answer', () => {
  function answer(seed) {
    const random = createRandom(seed)
    const pick = (...makers) => makers[random(makers.length)]()
    let count = 0
    const word = () => `w${count++}x`
    const url = () => `https://cdn.example/img/${random(1000)}`
    const span = () =>
      pick(
        word,
        () => `**${word()} *${word()}***`,
        () => `_${word()}_`,
        () => `~~${word()}~~`,
        () => `\`${word()}\``,
        () => `[**${word()}**](${url()} "t")`,
        () => `![](${url()})`,
        () => `<kbd title="a b">${word()}</kbd>`,
        url,
        () => `<${url()}>`,
      )
    const text = () => `${word()} ${span()} ${span()}`
    const block = () =>
      pick(
        text,
        () => `## ${text()}`,
        () => `- ${span()}\n  - ${text()}\n- [ ] ${text()}`,
        () => `1. ${text()}\n\n2. ${span()}`,
        () => `> ${text()}\n> ${text()}`,
        () => `\`\`\`js\n${word()}\n\`\`\``,
        () => `| ${span()} | ${word()} |\n|:--|--:|\n| ${text()} | ${span()} |`,
        () => '---',
      )
    return Array.from({ length: 5 }, block)
  }

  it.each(sample(Array.from({ length: 25 }, (_, seed) => seed + 1)))(
    'streams cleanly with seed %i',
    (seed) => {
      const blocks = answer(seed)
      const text = blocks.join('\n\n')
      const {
        frames,
        texts,
        finished: last,
      } = stream(text, { allowedImagePrefixes: ['https://cdn.example/img/'] })

      expect(texts.filter((shown) => /[*_~`[\]()<>|#!"-]|blocked/.test(shown))).toEqual([])
      expect(urlsIn(last)).toEqual(expect.arrayContaining(frames.flatMap(urlsIn)))
      for (const [index, shown] of texts.entries()) {
        const settled = text.slice(0, Math.max(0, text.slice(0, index + 1).lastIndexOf('\n\n')))
        expect(shown.match(/w\d+x/g) ?? []).toEqual(
          expect.arrayContaining(settled.match(/w\d+x/g) ?? []),
        )
      }
    },
  )

  it.each([
    ['a BOM', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['lone CRs', (text) => text.replaceAll('\n', '\r')],
  ])('is the same with %s', (_, change) => {
    const text = ['# Title\n\n- a\n- b', ...answer(7), '```\na\nb\n```\n'].join('\n\n')
    const [clean, changed] = [stream(text), stream(change(text))]
    expect([...new Set(['', ...changed.frames])]).toEqual([...new Set(['', ...clean.frames])])
    expect(changed.finished).toBe(clean.finished)
  })
})
