import { StreamingMarkdown } from 'hardmark'
import { createMathPlugin, math } from 'hardmark/math'
import { renderToString } from 'react-dom/server'
import { describe, expect, it, vi } from 'vitest'
import { prefixes } from '../../fuzz/inputs.js'
import { longAnswers, realAnswers } from '../../support/corpus.js'
import { examplesIn, pages } from '../../support/manual.js'
import { live, mount, stream } from '../../support/render.jsx'
import { runs, sample } from '../../support/sample.js'

/** The visible text, with each typeset formula as ⟨inline⟩ or ⟦display⟧, and emphasis marked. */
function summary({ container }) {
  const copy = container.cloneNode(true)
  for (const node of copy.querySelectorAll('[data-hardmark=math]')) {
    const tex = node.querySelector('annotation').textContent.trim()
    node.replaceWith('display' in node.dataset ? `⟦${tex}⟧` : `⟨${tex}⟩`)
  }
  for (const node of copy.querySelectorAll('em, strong, h1, a, img'))
    node.replaceWith(`<${node.localName}>${node.textContent}`)
  return copy.textContent
}

function shown(text, props, plugin = math) {
  const view = mount({ plugins: { math: plugin } })
  view.show(text, props)
  return summary(view)
}

it.each([
  ['$a_1 * b_2 * c$ and \\(d\\)', '⟨a_1 * b_2 * c⟩ and ⟨d⟩'],
  ['$$a$$ \\[b\\]', '⟦a⟧ ⟦b⟧'],
  ['$$\na\n\n=\n- b\n$$\nafter', '⟦a\n\n=\n- b⟧\nafter'],
  ['So\n\\[\na\n=\nb \\\\\n\\] then', 'So\n⟦a\n=\nb \\\\⟧\nthen'],
  ['So $$\na\n$$\n\n*b*', 'So ⟦a⟧\n<em>b'],
  ['> - $$\n>   a\n>\n>   b\n>   $$', '\n\n\n⟦a\n\nb⟧\n\n\n'],
  ['$2x$ costs $\\$5$', '⟨2x⟩ costs ⟨\\$5⟩'],
  ['From $5 to $10, or *$5-$10*, US$5 or $ 5$', 'From $5 to $10, or <em>$5-$10, US$5 or $ 5$'],
  ['`$a$` and \\$b$ and $HOME/$USER', '$a$ and $b$ and $HOME/$USER'],
  ['\\[not a link](a)', '[not a link](a)'],
  ['$\\frac{a_1}{$ b', '$\\frac{a_1}{$ b'],
  ['\\(a and', '\\(a and'],
  ['$$\na_1 *b*', '$$\na_1 <em>b'],
  ['So $ a^2 + b $ and $ n $ hold', 'So ⟨a^2 + b⟩ and ⟨n⟩ hold'],
  ['O$_3$, the $k$th and 2$\\times$3', 'O⟨_3⟩, the ⟨k⟩th and 2⟨\\times⟩3'],
  ['See \\[2\\] or list\\[k\\].\n\n\\[k\\]', 'See [2] or list[k].\n⟦k⟧'],
  ['Then: $$\na\n- b\n$$\n\n# c', 'Then: ⟦a\n- b⟧\n<h1>c'],
  [
    '\\begin{gather*}\na \\\\\n\nb\n\\end{gather*}',
    '⟦\\begin{gather*}\na \\\\\n\nb\n\\end{gather*}⟧',
  ],
  ['It is \\boxed{\\frac{1}{2}}.', 'It is ⟨\\boxed{\\frac{1}{2}}⟩.'],
  ['\\(\\text{5% more} + $2 + #\\) $ a = 60% $', '⟨\\text{5\\% more} + \\$2 + \\#⟩ ⟨a = 60\\%⟩'],
  [
    'See \\[1706.03762\\] in \\[cs.CL\\], or \\[x^2\\] here',
    'See [1706.03762] in [cs.CL], or ⟦x^2⟧ here',
  ],
  ['\\[g(y)\n= c\n- d\\]', '⟦g(y)\n= c\n- d⟧'],
  ['```math\ny^3\n```\n\n```latex\nz\n```', '⟦y^3⟧\nz\n'],
  ['\\[ c = d \\label{one} \\]', '⟦c = d⟧'],
  [
    '$\\text{max_size of R&D} + a_1$ $a & b_c_d$',
    '⟨\\text{max\\_size of R\\&D} + a_1⟩ ⟨a \\& b\\_c\\_d⟩',
  ],
  ['So $E = mc^2 \\tag{1}$ holds', 'So ⟨E = mc^2 \\quad\\text{(1)}⟩ holds'],
  ['\\(a \\tag*{A}\\) $$b \\tag{2}$$', '⟨a \\quad\\text{A}⟩ ⟦b \\tag{2}⟧'],
  ['So $\\begin{align*}a &= b\\end{align*}$', 'So ⟨\\begin{aligned}a &= b\\end{aligned}⟩'],
  ['At step 2 $ x + 1 $ holds', 'At step 2 ⟨x + 1⟩ holds'],
  ['\\[\na = 1\n\n# b', '\\[\na = 1\n<h1>b'],
  ['$$ holds the id.\n\n# a', '$$ holds the id.\n<h1>a'],
  ['$$\na\n\n# b\n\n$$c$$', '$$\na\n<h1>b\n⟦c⟧'],
])('%j', (text, expected) => {
  expect(summary(stream(text, { plugins: { math } }))).toBe(expected)
})

it.each([
  ['So $a *b* [c', 'So '],
  ['So \\(a *b* _c', 'So '],
  ['So $2x + 1', 'So '],
  ['So $$a *b* `c', 'So '],
  ['So \\box', 'So '],
  ['So\n\n$$\na\n\n# *b', 'So\n'],
  ['So\n\n\\[\na\n=', 'So\n'],
  ['So\n\n```math\na', 'So\n'],
])('holds back the open formula in %j', (text, expected) => {
  expect(shown(text, { isStreaming: true })).toBe(expected)
})

it.each([
  ['a formula that is too long', `So \\(${'a + *b* '.repeat(40)}c`],
  ['a block that is too long', `$$\n${'a + b + c + d + e + f + g + h\n'.repeat(70)}c`],
  ['a block with a sentence in it', '$$\na\n\nThen there are words'],
  ['a price, from its first word', 'It is $5.50 each'],
  ['a variable of a shell, from its second word', 'So $HOME holds files'],
])('does not hold back %s', (_, text) => {
  expect(shown(text, { isStreaming: true })).toBe(text)
})

it('shows no TeX in any frame of a proof', () => {
  const text =
    'Let $2n + 1$ and \\(\\frac{a}{b}\\) be so.\n\n$$\n\\sum_i x_i\n$$\n\n\\begin{align}\na &= b\n\\end{align}\n\nSo \\boxed{3}.'
  const view = mount({ plugins: { math } })
  const frames = prefixes(text, [1]).map((part) => (view.live(part), summary(view)))
  const prose = frames.map((frame) => frame.replace(/⟨[^]*?⟩|⟦[^]*?⟧/g, ''))
  expect(frames.at(-1).match(/[⟨⟦]/g)).toHaveLength(5)
  expect(prose.filter((frame) => /[$\\]/.test(frame))).toEqual([])
})

it('typesets chemistry once mhchem is imported, as the manual says', async () => {
  expect(shown('$\\ce{H2O}$')).toBe('$\\ce{H2O}$')
  const { text } = pages.find(({ path }) => path === 'docs/plugins.md')
  await examplesIn(text)
    .find(({ code }) => code.includes('mhchem'))
    .load()
  expect(shown('$\\ce{H2O}$')).toBe('⟨\\ce{H2O}⟩')
})

it.each([
  'Income ($) and tax ($) fell.',
  'Use $(whoami)/$(id) or ${X}/${Y}, $a = $b and $A$1.',
  'Between $3-$8, or 4 $ now and 6 $ later.',
  'Total: 4 × $12 + 2 × $7 ≈ $62',
  'It was 80 $ (room) + 15 $ in all.',
  'Marked $$ or $$$, and $$$ vs $$ or $$ - $$.',
  'Price: $$\nTaste: good\nPrice: $$',
])('never typesets %j', (text) => {
  const view = stream(text, { plugins: { math } })
  expect(view.frames.filter((frame) => frame.includes('data-hardmark="math"'))).toEqual([])
  expect(view.finished).toBe(`<p>${text}</p>`)
})

it('mends the text after a price', () => {
  expect(shown('It is $5 for **all', { isStreaming: true })).toBe('It is $5 for <strong>all')
})

it.each([
  '\\href{https://a.example}{a}',
  '\\url{https://a.example}',
  '\\includegraphics{https://a.example}',
  '\\htmlStyle{background:url(https://a.example)}{a}',
  '\\color{url(https://a.example)}a',
])('makes no link or request of %s', (tex) => {
  const html = mount({ plugins: { math } }).show(`$${tex}$`)
  expect(html).toContain('data-hardmark="math')
  expect(html).not.toMatch(/<a |<img|="[^"]*a\.example/)
})

it.each([
  '\\def\\a{\\a\\a}\\a',
  '\\def\\a#1{#1#1}\\def\\b#1{\\a{\\a{#1}}}\\b{x}',
  '\\begin{alignedat}{99999999}a\\end{alignedat}',
  '\\kern-9999em a',
  `${'{'.repeat(60)}a${'}'.repeat(60)}`,
  'a+'.repeat(6000),
  'a+'.repeat(1500),
  ...['\\tiny', '\\bf\\small', '\\color{red}\\large a'].map((it) => `${it.repeat(400)} x`),
  `\\begin{matrix}${'&'.repeat(3000)}\\end{matrix}`,
])('shows the source of a formula past a bound: %#', (tex) => {
  expect(shown(`$$${tex}$$`)).toBe(`$$${tex}$$`)
})

it('caps sizes', () => {
  expect(mount({ plugins: { math } }).show('$\\rule{999em}{999em}$')).not.toMatch(/="[^"]*999/)
})

it('counts formulas towards the work of a message', () => {
  const html = mount({ plugins: { math } }).show(`$a$\n\n${'$a$ '.repeat(25_000)}\n\n$b$`)
  expect(
    html
      .match(/data-hardmark="\w+"/g)
      .join()
      .replaceAll('data-hardmark=', ''),
  ).toBe('"math","recovered","math"')
})

it.each(['\\message{x}', '\\errmessage{x}', '\\show x', '€ \\text{😀}'])(
  'writes nothing of %s to the console',
  (tex) => {
    const spies = ['log', 'warn', 'error'].map((name) => vi.spyOn(console, name))
    expect(shown(`$$${tex}$$`)).toContain(tex)
    expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([])
  },
)

describe('the room for formulas in a message', () => {
  const formula = `$${'a+'.repeat(10)}a$`
  const kindsIn = (html) => html.match(/(?<=data-hardmark=")math[^"]*/g) ?? []

  it('is 50,000 elements, after which they show as their source', () => {
    const text = `$$${'a+'.repeat(500)}a$$\n\n`.repeat(30)
    const html = renderToString(<StreamingMarkdown plugins={{ math }}>{text}</StreamingMarkdown>)
    expect(kindsIn(html).join()).toMatch(/^(math,){10,}(math-source,?){10,}$/)
    expect(html.match(/<\w/g).length).toBeLessThan(50_100)
  })

  it('follows `maxMessageWork`, and the text alone', () => {
    const props = { plugins: { math }, limits: { maxMessageWork: 200_000 } }
    const rest = `- ${formula}\n- b ${formula}\n\nc ${formula}`
    const view = mount(props)
    const kinds = [`${formula}\n\n${rest}`, `${'d'.repeat(formula.length)}\n\n${rest}`].map(
      (text) => {
        for (const part of prefixes(text, [7])) expect(view.live(part)).toBe(live(part, props))
        return kindsIn(view.show(text)).join()
      },
    )
    expect(kinds).toEqual(['math,math,math-source,math-source', 'math,math,math-source'])
    expect(kindsIn(view.show(`${formula}\n\n${rest}`)).join()).toBe(kinds[0])
    expect(kindsIn(view.show(`${formula}\n\n${rest}`, { limits: {} })).join()).not.toContain(
      'source',
    )
  })

  it.skipIf(longAnswers().length === 0)(
    'holds every real formula, as do the bounds on each',
    () => {
      const refused = []
      let count = 0
      function typeset(source, room) {
        const result = math.typeset(source, room)
        count++
        if (result.content ? result.cost * 3 > room : result.cost > 0) refused.push(source)
        return { ...result, content: undefined }
      }
      const plugins = { math: { ...math, typeset } }
      for (const text of sample(
        [...realAnswers(), ...longAnswers()].filter((it) => /[$\\]/.test(it)),
      )) {
        renderToString(<StreamingMarkdown plugins={plugins}>{text}</StreamingMarkdown>)
      }
      expect([count > runs(1000), refused]).toEqual([true, []])
    },
  )
})

it('takes options', () => {
  expect(
    shown('$a$ \\(\\RR\\)', {}, createMathPlugin({ singleDollar: false, macros: { '\\RR': 'R' } })),
  ).toBe('$a$ ⟨\\RR⟩')
  expect(() => createMathPlugin({ macros: [] })).toThrow('`macros` cannot be []')
})

it.each(['=$C3*D$1', '=SUM($A2:B$9)', '=$B2/AB$10+$C$3', '=IF($A1>B$1,1,0)', '=$A1&B$2'])(
  'shows no maths in any frame of the spreadsheet formula %s',
  (formula) => {
    const text = `Put ${formula} in the cell.`
    const view = mount({ plugins: { math } })
    for (let end = 1; end <= text.length; end++) {
      view.live(text.slice(0, end))
      expect(summary(view)).not.toContain('⟨')
    }
    view.show(text)
    expect(summary(view)).toBe(text)
  },
)
