import fc from 'fast-check'
import { copyMessage, StreamingMarkdown } from 'hardmark'
import { copyMessage as ofCore } from 'hardmark/core'
import { math } from 'hardmark/math'
import { renderToStaticMarkup } from 'react-dom/server'
import rehypeKatex from 'rehype-katex'
import remarkMath from 'remark-math'
import { expect, it, onTestFinished, vi } from 'vitest'
import { catchCopy } from '../../support/clipboard.js'
import { longAnswers, realAnswers } from '../../support/corpus.js'
import { DropIn, mount, policy } from '../../support/render.jsx'
import { runs, sample } from '../../support/sample.js'

async function copy(text, props) {
  const view = mount({ ...(!props?.as && { controls: true, plugins: { math } }), ...props })
  view.show(text)
  const copied = await catchCopy(() => copyMessage(view.container.firstChild))
  view.unmount()
  return copied
}

it.each([
  '# A *b*\n\nc **d** ~~e~~ `f` [g](https://g.example/) `` h`i ``  \nj\n\n---',
  '- a\n  1. b\n  2. c\n- [x] d\n- [ ] e\n\n* f',
  '9. a\n\n   ```js\n   b\n\n     c\n   ```\n\n10. d',
  '3. a\n2. b\n1. c',
  '> a\n>\n> - b\n\n> [!NOTE]\n> c',
  '````md\n```js\na\n```\n````',
  '| a | b |\n| :-: | --- |\n| $x^2$ | `c\\|d` |',
  'So $a_1 * b$ and \\(c\\).\n\n$$\nd \\% e\n+ f\n$$',
  'a[^1] b[^2]\n\n[^1]: c\n\n    d\n\n[^2]: e',
  '\\# a  \n1\\. b  \n\\- c  \n\\> d \\*e\\* f_g C:\\h i < j',
  'a[i + 1] and [b\\](c) [\\[1\\]](https://d.example/)',
  '**1. a**\n\n## 2. b',
])('gives back the markdown %j', async (text) => {
  expect((await copy(text, { lineNumbers: true })).text).toBe(text)
})

it('gives HTML with no class, id, title or control', async () => {
  const text = '## a[^1]\n\n- [x] [b](/c "d") $e$\n\n```js\n<f>\n```\n\n[^1]: g'
  const { html } = await copy(text, { ...policy, lineNumbers: true })
  expect(html.replace(/ style="[^"]*"|<\/?div>|\n/g, '')).toBe(
    '<h2>a<sup>[1]</sup></h2><ul><li>☑ <a href="http://localhost:3000/c">b</a> $e$</li></ul>' +
      '<pre><code>&lt;f&gt;</code></pre><hr><ol><li><p>g</p></li></ol>',
  )
})

it.each(['indicator', 'text-only', 'remove'])('has no blocked URL with %s', async (kind) => {
  const text = 'a [b](https://other.example/1) ![c](https://other.example/2)'
  const copied = await copy(text, { ...policy, linkBlockPolicy: kind, imageBlockPolicy: kind })
  expect(copied.text).toMatch(/^a/)
  expect(copied.text + copied.html).not.toContain('other.example')
})

it('makes no link of a blocked URL that is shown as text, and no image of a link', async () => {
  const { text } = await copy('https://other.example/a \\![b](/c)', policy)
  expect(text).toBe('`https://other.example/a` [blocked] ! [b](http://localhost:3000/c)')
})

it("makes no image of the text in a forged note's mark", async () => {
  const mark = '<sup><a data-footnote-ref href="#a">!\\[a\\](/b)</a></sup>'
  expect((await copy(`c${mark}`, { plugins: {} })).text).toBe('c[^!\\[a\\](/b)]')
})

it('leaves out what the reader cannot see', async () => {
  const sheet = document.head.appendChild(document.createElement('style'))
  sheet.textContent = '.gone { display: none }'
  onTestFinished(() => sheet.remove())
  const text = `a\u{E0068}<!-- x --><b class="gone">x</b><b hidden>x</b> \`b\u200B\`

<details><summary>c</summary>x</details>

<details open><summary>d</summary>e</details>`
  const copied = await copy(text, { allowedTags: { b: ['class', 'hidden'] } })
  expect(copied.text).toBe('a `b`\n\nc\n\nd\n\ne')
  expect(copied.html.replace(/<.*?>|\n/g, '')).toBe('a bcde')
})

it('takes all of collapsed code', async () => {
  const text = '```\na\nb\nc\n```'
  expect((await copy(text, { controls: { code: { collapse: 1 } } })).text).toBe(text)
})

it("reads a caller's renderers, and keeps only those buttons that stand among words", async () => {
  const components = {
    pre: ({ children }) => (
      <div>
        <div>
          JavaScript <button>Copy</button>
        </div>
        <pre>{children}</pre>
        <button>Run</button>
      </div>
    ),
    em: ({ children }) => <button>{children}</button>,
  }
  const { text } = await copy('- a *b*\n  ```js\n  c\n  ```', { components })
  expect(text).toBe('- a b\n  ```js\n  c\n  ```')
})

it('gives the TeX of rehype-katex', async () => {
  const props = { as: DropIn, remarkPlugins: [remarkMath], rehypePlugins: [rehypeKatex] }
  expect((await copy('a $b^2$\n\n$$\nc\n$$', props)).text).toBe('a $b^2$\n\n$$c$$')
})

it('guards only a cell that would call a function', async () => {
  const { html } = await copy('| @a | **=f(1)** |\n|-|-|')
  expect(html.replace(/(<.*?>)+/g, ' ').trim()).toBe("@a '=f(1)")
})

it('is rejected if the browser refuses, or with no element', async () => {
  vi.stubGlobal('navigator', {})
  onTestFinished(() => vi.unstubAllGlobals())
  await expect(ofCore(document.body)).rejects.toThrow('refused')
  await expect(copyMessage({ current: null })).rejects.toThrow('`root` cannot be')
})

it('keeps any text as text, in both forms', async () => {
  const unit = fc.constantFrom(...'#>-+*_`~[]()!<&;\\|=:.1a \n', 'www.a.b', '<b>', '&lt;')
  const property = fc.asyncProperty(fc.string({ unit, maxLength: 12 }), async (written) => {
    const lines = written.split('\n').map((line) => line.replace(/ +/g, ' ').trim())
    const expected = lines.filter(Boolean)
    const root = document.createElement('p')
    root.append(...expected.flatMap((line) => [document.createElement('br'), line]).slice(1))
    const { text, html } = await catchCopy(() => copyMessage(root))
    const again = <StreamingMarkdown repair={false}>{text}</StreamingMarkdown>
    for (const markup of [html, renderToStaticMarkup(again)]) {
      const { body } = new DOMParser().parseFromString(markup, 'text/html')
      expect(body.querySelector(':not(div, p, br, code)'), text).toBeNull()
      expect(body.textContent.replaceAll('\n', ''), text).toBe(expected.join(''))
    }
  })
  await fc.assert(property, { seed: 1, numRuns: runs(600) })
})

it('gives markdown of real answers that shows the same words in the same blocks', async () => {
  const answers = [...realAnswers(), ...longAnswers()].filter((_, index) => index % 3 === 0)
  function outline(text, repair) {
    const view = mount({ repair })
    view.show(text)
    const count = (selector) => view.container.querySelectorAll(selector).length
    const counts = ['li', 'pre', 'td', 'h1, h2, h3', 'blockquote'].map(count)
    const words = view.container.textContent.replace(/[^\p{L}\p{N}]|\p{DI}/gu, '')
    view.unmount()
    return { counts, words }
  }
  for (const text of sample(answers)) {
    expect
      .soft(outline((await copy(text, { plugins: {} })).text, false), text.slice(0, 50))
      .toEqual(outline(text, true))
  }
}, 600_000)
