// @vitest-environment node
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { prefixes } from '../../fuzz/inputs.js'
import { delimiterSteps, htmlDepth, stepsAllowed } from '../../fuzz/limits.js'
import { checkScan, checkSteps, checkTree, properties } from '../../fuzz/properties.js'
import { readmes, realAnswers, specExamples } from '../../support/corpus.js'
import { runs, sample } from '../../support/sample.js'
import { createRandom, workload } from '../../support/workloads.js'

const random = createRandom(1)
const cutAtRandom = (text, most) =>
  prefixes(
    text,
    Array.from({ length: 7 }, () => 1 + random(most)),
  )
const passes = (check) => expect(check).not.toThrow()

describe('each frame equals a fresh one, and the end equals one pass', () => {
  it.skipIf(specExamples.length === 0)('for the examples of the specifications', () => {
    for (const { markdown } of sample(specExamples))
      passes(() => checkSteps('plain', cutAtRandom(markdown, 8)))
  })

  it('for READMEs', () => {
    const some = readmes().filter(
      ({ markdown }, index) => index % 16 === 0 && markdown.length < 12_000,
    )
    expect(some.length).toBeGreaterThan(10)
    for (const { markdown } of sample(some))
      passes(() => checkSteps('anyUrl', cutAtRandom(markdown, markdown.length >> 3)))
  })

  const answers = realAnswers().filter((text, index) => index % 20 === 0 && text.length < 1500)
  it.skipIf(answers.length === 0)('for real answers', () => {
    for (const text of sample(answers)) passes(() => checkSteps('plain', cutAtRandom(text, 8)))
  })

  it.each(['answer', 'table', 'list', 'code', 'paragraph'])('for a generated %s', (shape) => {
    passes(() => checkSteps('plain', cutAtRandom(workload(shape, 1200), 30)))
  })

  it.each(sample(['answer', 'table', 'list', 'code']))(
    'for a %s that is read in several windows',
    (shape) => {
      const text = `[r] a[^n]\n\n${workload(shape, 40_000)}\n[r]: https://ok.example/\n[^n]: b [r]\n`
      passes(() => checkSteps('plain', [text]))
    },
  )
})

describe('what the fuzzer has found', () => {
  it.each([
    ['a quoted fence in a fence', '```js x\na\n> ```\n> '],
    ['a blank first line in a fence', '~~~\n\n- '],
    ['a table on a lazy line', '> |a|\n> |-|\n> |\n| a | b |\n| - | :-: |\n'],
    ['a task whose text starts on the next line', '- [ ] \n---注意，好*'],
    ['HTML that only a delimiter row let interrupt', '\\*\n</pre>\n-|-'],
    ['a list in a footnote that interrupts', '| 1 | 2 |\n[^n]: - \n- '],
    ['blocks that an open table moves', '<table>\n\n*\n- \n\n2. \n- '],
    ['a table that closes an open one', '<table>\n\n| a | b |\n| - | :-: |\n\n- \n- '],
    ['an address that starts with markers, beside CJK', '|a|\n|-|\n|__a@b.co\n。'],
    ['an underline below definitions', '[r]: a\n[s]: /s "t"\na\n- '],
    ['an underline below text after maths', '\\[\n\\]<\n==='],
    ['HTML on a lazy line', 'a\n>\\\n<x>\n> - \n- '],
    ['an open tag in the last footnote', '[^m]\n[^m]: note\n<plan>a'],
    ['an index in an open label, after an address', 'a@b.co\n\n[a[t][r]'],
    ['a label that is defined again', '[1]: /a\n\n[1]: https://ok.example/\n'],
    ['a label that is defined before and after its use', '[a]: b\n\n[a]\n\n[a]: #c\n'],
    ['the same in a quote, with emphasis', '> [*a*]: b\n\n![*a*]\n\n[*a*]: #c\n'],
    ['a row that ends in a maths opener', '|a|\n|-|\nb $$\n\n- c'],
    ['words after a bare URL', 'https://ok.example/a b'],
    ['a closing tag after a tab', '\n<plan>\n\n\t</plan>- '],
    ['text that a tag in a cell moves to before the table', '|a|\n|-|\n|b|\n|<col>*'],
    ['a literal tag that its item ends', '- <lit>\n-'],
    ['markers after code in an open label', 'a [`b`__'],
    ['a block of HTML below an open code span', '``\n</div>'],
    ['the same in a table after open HTML', '<x>\n\n|a|\n|-|\n|<col>a'],
    ['maths after text below a table', '|a|\n|-|\nb c $$\nd\n$$'],
    ['markdown below a tag on a lazy line', '- a\n<x>\nb c `d`'],
    ['the name of an end tag that makes a block of HTML', '</div>'],
    ['an open element after another in one block', '<p>a</p><details>\n\na\n\n<div>\n'],
    ['an empty item below text in a page with no fence', '<html>\n`a`\n> - \n<html>\n'],
    ['a CR in an open fence', '```\na\r\n- '],
    ['a CR before an open fence', 'a\ra\n```\n- '],
  ])('%s', (_, text) => {
    for (const name of ['extras', 'noHtml']) passes(() => checkSteps(name, prefixes(text, [1])))
    passes(() => checkTree('extras', prefixes(text.replaceAll('\r', ''), [1]), false))
  })

  it('an edit that makes text of maths below a paragraph', () => {
    passes(() => checkSteps('extras', ['a\n$$\nb ```\nc$$', 'a\n$$\nb\n```\nc$$']))
  })

  it('a definition that comes back after a recovered block', () => {
    const rest = '<plan><plan><plan><b>\n- \n[r]: https://ok.example/r\n$x$\n$$\n'
    passes(() => checkSteps('limited', [`\n[r]: ${rest}`, `\n[r]\n- ${rest}`]))
  })

  it.each([
    ['a line of markers in HTML, which is not blank', '<x>\n1. \n```\n\n>>>>>>>>> a'],
    ['a comparison that ends a quoted fence', '>```\n>=\n>>>>>>>>> a'],
    ['HTML in what only looks like maths', '$$\n<div>$$\n```a\n\n>>>>>>>>> a'],
    ['a literal tag in display maths', 'a $$\nx\n<lit>\n$$\n>>>>>>>>> a'],
    ['a literal tag that its item ends', '- a\n  <lit>\n>>>>>>>>> a'],
    ['a fence after half a closing tag', '<lit>\n</lit\n```\n</lit>\n>>>>>>>>> a'],
    ['quotes after a closing tag', '<plan>\n</plan>> >>>>>>>>> a'],
    ['a list that seems to interrupt a paragraph, which is a comment', '<!---->\n2. >>>>>>>>> a'],
    [
      'a fence in a literal tag that follows a closing one',
      '--></lit><lit>\n```</lit>\n>>>>>>>>> a',
    ],
  ])('%s', (_, text) => {
    passes(() => checkScan(text))
  })
})

it('has measures of the real parsers that see what no limit has stopped', () => {
  const closers = 'a_ '.repeat(2000)
  expect(delimiterSteps(closers)).toBeGreaterThan(stepsAllowed(closers))
  expect(htmlDepth('<div>'.repeat(20), Infinity)).toBe(20)
})

it.each(Object.keys(properties))('the %s property holds for seeded inputs', (name) => {
  passes(() =>
    fc.assert(properties[name], {
      seed: 1,
      numRuns: runs(
        { urls: 1500, srcset: 1500, entries: 1500, long: 20, footnotes: 30 }[name] ?? 100,
      ),
    }),
  )
})
