// @vitest-environment node
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { gfmTable } from 'micromark-extension-gfm-table'
import { types } from 'micromark-util-symbol'
import remarkGfm from 'remark-gfm'
import { unified } from 'unified'
import { describe, expect, it } from 'vitest'
import { readVerbatim } from '../../../src/markdown/micromark/blocks.js'
import { breakLines } from '../../../src/markdown/micromark/breaks.js'
import { cjk } from '../../../src/markdown/micromark/cjk.js'
import { isGfm } from '../../../src/markdown/micromark/gfm.js'
import { knownLabels } from '../../../src/markdown/micromark/known-labels.js'
import { findOpenEnds } from '../../../src/markdown/micromark/open-ends.js'
import { parseWith } from '../../../src/markdown/micromark/parse.js'
import * as places from '../../../src/markdown/micromark/place.js'
import { alerts } from '../../../src/markdown/micromark/repairs/alerts.js'
import { bullets } from '../../../src/markdown/micromark/repairs/bullets.js'
import { closingTags } from '../../../src/markdown/micromark/repairs/closing-tags.js'
import { continuedLists } from '../../../src/markdown/micromark/repairs/continued-lists.js'
import { looseFences } from '../../../src/markdown/micromark/repairs/loose-fences.js'
import { products } from '../../../src/markdown/micromark/repairs/products.js'
import { spacedBold } from '../../../src/markdown/micromark/repairs/spaced-bold.js'
import { tightHeadings } from '../../../src/markdown/micromark/repairs/tight-headings.js'
import {
  endEarly,
  keepAsText,
  readAsNode,
  readLinesAs,
  refuse,
} from '../../../src/markdown/micromark/shapes.js'
import { tagLines } from '../../../src/markdown/micromark/tag-lines.js'
import { findTriggers } from '../../../src/markdown/micromark/triggers.js'
import { resolveTags } from '../../../src/markdown/tags/options.js'

// These helpers rely on what micromark does not promise. Each test names that, and fails if an upgrade changes it.

const parse = (source, ...rules) =>
  parseWith({ source, message: source, shift: 0 }, rules.flat(), { tokens: [], tree: [] })
const print = ({ type, value, children }) =>
  type === 'text' ? value : `${type}(${value ?? children?.map(print).join('') ?? ''})`
const read = (source, ...rules) =>
  parse(source, ...rules)
    .children.map(print)
    .join(' ')
const tags = resolveTags({ x: [] })
const own = (value) => ({ type: 'own', value })

describe('a rule changes the reading', () => {
  const until = (end) => () => (character) => (character === end ? 'done' : 'more')
  const opening = (line) =>
    line.includes('{') && { start: line.indexOf('{'), end: line.indexOf('{') + 1, closer: /\}$/ }

  it.each([
    [
      'keepAsText: a `data` token joins the text',
      '*a*',
      keepAsText('*', () => '*'),
      'paragraph(*a*)',
    ],
    [
      'readAsNode: a token carries fields, and its text has no prefixes',
      '> %a\n> b!',
      readAsNode('%', until('!'), own),
      'blockquote(paragraph(own(%a\nb)!))',
    ],
    [
      'refuse: a construct is turned off by its name',
      '> a',
      refuse('blockQuote', () => true),
      'paragraph(> a)',
    ],
    [
      'refuse: a container goes on by trying its own start',
      '- a\n- b',
      refuse('list', ({ offset }) => offset > 0),
      'list(listItem(paragraph(a\n- b)))',
    ],
    [
      'readLinesAs: the parts of a fence go back',
      '```\n```\na',
      readLinesAs(
        'codeFenced',
        () => (line, offset) => (offset ? line.replaceAll('`', 'x') : line),
      ),
      'code(```\na)',
    ],
    [
      'readLinesAs: a block ends at a made-up end',
      '<div>\n# a',
      readLinesAs('htmlFlow', () => (line, offset) => (offset ? undefined : line)),
      'html(<div>) heading(a)',
    ],
    [
      'readLinesAs: a table counts made-up cells',
      'a|b\n|-',
      readLinesAs('table', () => (line, offset) => (offset ? `${line}|-` : line)),
      'table(tableRow(tableCell(a)tableCell(b)))',
    ],
    [
      'endEarly: a URL looks ahead with `check`',
      'www.a.b/c.d',
      endEarly('url', () => (it) => it === 'd'),
      'paragraph(link(www.a.b/c).d)',
    ],
    [
      'endEarly: a label looks for another',
      '[a][b]\n\n[a]: c',
      endEarly('labelEnd', () => (it) => it === '['),
      'paragraph(linkReference(a)[b]) definition()',
    ],
    ['cjk: `_open` and `_close` of emphasis', '*好。*好', cjk.rules, 'paragraph(emphasis(好。)好)'],
    ['cjk: the same of strikethrough', '~~好。~~好', cjk.rules, 'paragraph(delete(好。)好)'],
    ['products: the same fields', '2*3*4', products.rules, 'paragraph(2*3*4)'],
    [
      'spacedBold: a leftover is `data`, and can be resolved again',
      'a ** b** c',
      spacedBold.rules,
      'paragraph(a strong(b) c)',
    ],
    [
      'tagLines: `content` can be tried, and the events of a line end',
      '<x>\n    a',
      tagLines(tags, own),
      'own(<x>) paragraph(a)',
    ],
    [
      'readVerbatim: `parser.lazy`',
      '> {a\n>\n> b\nc}',
      readVerbatim('', opening, own),
      'blockquote(own({a\n\nb)) paragraph(c})',
    ],
    [
      'readVerbatim: made-up paragraphs, and `interrupt`',
      'a\n*b* {\n\n} *c*',
      readVerbatim('', opening, own),
      'paragraph(a) paragraph(emphasis(b) own({\n\n}) emphasis(c))',
    ],
    [
      'alerts: `containerState.open`',
      '> [!TIP] a\n> [!TIP] b',
      alerts.rules,
      'blockquote(paragraph(a\n[!TIP] b))',
    ],
    [
      'closingTags: a container may hold nothing',
      '<x>\n\na</x>2. b',
      closingTags(tags).rules,
      'html(<x>) paragraph(a) hardmarkMarker() list(listItem(paragraph(b)))',
    ],
    [
      'looseFences: `_tokenizer`, `currentConstruct` and `_closeFlow`',
      '- ```\na\n```\nb',
      looseFences.rules,
      'list(listItem(code(a))) paragraph(b)',
    ],
    [
      'knownLabels: `parser.defined` and `gfmFootnotes` are asked with `includes`',
      '[a] [^b]',
      knownLabels(new Map([['A']]), new Map([['B']])),
      'paragraph(linkReference(a) footnoteReference())',
    ],
    [
      'breakLines: `atHardBreak` and the line end of an underline',
      'a\nb\\\nc\n=',
      breakLines(() => true),
      'heading(ahardmarkBreak()\nbbreak()c)',
    ],
    [
      'bullets: the state of a list',
      '•a\n  b\n• c',
      bullets.rules,
      'list(listItem(paragraph(a\nb))listItem(paragraph(c)))',
    ],
    [
      'continuedLists: a list reads `interrupt`',
      'b\n2. c',
      continuedLists.rules,
      'paragraph(b) list(listItem(paragraph(c)))',
    ],
    ['tightHeadings: the tokens of a heading', '##1', tightHeadings.rules, 'heading(1)'],
  ])('%s', (_, source, rule, expected) => {
    expect(read(source, rule)).toBe(expected)
    expect(read(source)).not.toBe(expected)
  })
})

describe('a rule can ask', () => {
  const questions = new Map(Object.entries(places))
  const inline = (ask) => keepAsText('%', ask)
  const block = (ask) => readVerbatim('', (line, place) => line[0] === '%' && ask(place), own)

  it.each([
    ['characterBefore', inline, '> %a%\n> %\t%', ['\n', 'a', '\n', ' ']],
    ['isInTable', block, '%\n\na\n|-\n%', [false, true]],
    ['paragraphBefore', block, '%a\n%', ['', '%a\n']],
    ['prefixEnd', block, '>   %', [2]],
    ['openBracketAt', inline, '% [a] % ![%', [undefined, undefined, 8]],
  ])('%s', (name, at, source, expected) => {
    const answers = []
    parse(
      source,
      at((place) => void answers.push(questions.get(name)(place))),
    )
    expect(answers).toEqual(expected)
  })

  it('isDefined', () => {
    let answers
    const ask = (place) =>
      void (answers = ['a', 'b', '^c', '^d'].map((it) => places.isDefined(place, it)))
    parse('%\n\n[A]: e\n\n[^C]: f', inline(ask))
    expect(answers).toEqual([true, false, true, false])
  })
})

it('finds open ends by `_open` and `_balanced`, and by a handler of text under another name', () => {
  const found = { openers: [] }
  const unfinished = [{ at: '%', test: () => true, shows: 'nothing' }]
  const source = '[a] b* **c [d %e'
  expect(read(source, findOpenEnds(source, [{ unfinished }], found))).toBe(
    'paragraph([a] b* **c [d )',
  )
  expect(found.openers.map(({ marker, index }) => [marker, index])).toEqual([
    ['**', 7],
    ['[', 11],
  ])
  expect(found.unfinished.source).toBe('%e')
})

it('knows the extension of remark-gfm by its constructs', () => {
  const [whole] = unified().use(remarkGfm).freeze().data('micromarkExtensions')
  expect([isGfm(whole), isGfm(gfmTable())]).toEqual([true, false])
})

it("tells a plugin's tokens from those of CommonMark and GFM", () => {
  const ofGfm = gfmFromMarkdown().flatMap(({ enter, exit }) => Object.keys({ ...enter, ...exit }))
  const isOfPlugin = (name) => findTriggers({ tokens: [], tree: [{ enter: { [name]() {} } }] })
  expect([...Object.keys(types), ...ofGfm, 'mathText'].filter(isOfPlugin)).toEqual(['mathText'])
})
