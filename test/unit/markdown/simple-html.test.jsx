import { measure } from '../../support/work.js'
import fc from 'fast-check'
import { toHtml } from 'hast-util-to-html'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { toHast } from 'mdast-util-to-hast'
import rehypeRaw from 'rehype-raw'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { VFile } from 'vfile'
import { expect, it } from 'vitest'
import { simpleNames } from '../../../src/base/html-names.js'
import { restoreKept } from '../../../src/markdown/stages/kept.js'
import { createParseHtml } from '../../../src/markdown/stages/parse-html.js'
import { resolveTags } from '../../../src/markdown/tags/options.js'
import { readSimpleHtml } from '../../../src/markdown/stages/simple-html.js'
import { finished, stream } from '../../support/render.jsx'
import { runs } from '../../support/sample.js'

const name = fc.constantFrom(...simpleNames, 'b', 'b', 'em', 'B', 'span')
// prettier-ignore
const attributes = fc.constantFrom('', '', '', '/', ' /', ' title="a b"', " class='c d' hidden", ' ID=e', ' title=">"', ' title="&amp f"', ' a=1 a=2', '\nlang=en')
// prettier-ignore
const other = fc.constantFrom('a', 'b c', ' ', '*', '**', '~~', '`', '\n', '\n', '\n\n', '\n- ', '\n> ', '\n# ', '|', '\n|-|\n|', '&lt;', '&copy', '<', '[', '](/u)', '<http://a.example>', '\n  ')
const { content } = fc.letrec((tie) => ({
  content: fc.array(tie('piece'), { maxLength: 6 }).map((pieces) => pieces.join('')),
  piece: fc.oneof(
    { depthSize: 'medium' },
    { weight: 6, arbitrary: other },
    fc.tuple(name, attributes).map(([it, rest]) => `<${it}${rest}>`),
    name.map((it) => `</${it}>`),
    { weight: 3, arbitrary: tie('pair') },
  ),
  pair: fc
    .tuple(name, attributes, tie('content'))
    .map(([it, rest, inside]) => `<${it}${rest}>${inside}</${it}>`),
}))

const parseHtml = createParseHtml({}, resolveTags())
function parse(children) {
  const tree = parseHtml(rehypeRaw, { type: 'root', children }, new VFile(''))
  restoreKept(tree)
  return tree.children
}

it('reads what it calls exact as the HTML parser does', () => {
  const parser = unified().use(remarkParse).use(remarkGfm)
  let compared = 0
  const property = fc.property(content, (text) => {
    for (const block of toHast(parser.parse(text), { allowDangerousHtml: true }).children) {
      const { nodes, isExact, isLeftOpen } = readSimpleHtml(block, simpleNames)
      if (!isExact) continue
      const probe = isLeftOpen ? [] : [{ type: 'text', value: 'after' }]
      const parsed = toHtml(parse([block, ...probe]))
      // The parser opens such an element again around the line ends that follow it.
      const visible = (html) => (isLeftOpen ? html.replace(/(<\/?\w[^>]*>|\n)+$/, '') : html)
      expect(visible(toHtml([...nodes, ...probe])), text).toBe(visible(parsed))
      if (parsed.includes('<b')) compared++
    }
  })
  fc.assert(property, { seed: 1, numRuns: runs(20_000) })
  expect(compared).toBeGreaterThan(100)
})

it('gives a simple element the place that the parser gives it', () => {
  const tree = toHast(fromMarkdown('a <b>c</b>\n\n<br>\nd <i>e</i>'), { allowDangerousHtml: true })
  const places = (nodes) =>
    nodes.flatMap((node) => (node.children ? [node.position, ...places(node.children)] : []))
  const read = tree.children.flatMap((block) => readSimpleHtml(block, simpleNames).nodes)
  expect(places(read)).toEqual(places(parse(tree.children)))
})

it('streams simple HTML, footnotes and a fence with a title without the parser', () => {
  const text =
    '| a |\n|-|\n| b<br>c <b>d</b> |\n\n- x<sup>2</sup>[^1]\n\n<br>\n\n~~~js e\nf\n~~~\n\n[^1]: <i>g</i>'
  expect(measure(() => stream(text)).parsedAsHtml).toBe(0)
  expect(finished(text)).toMatch(/<br>c <b>d<\/b>.*<sup>2<\/sup>/s)
})

it('gives the parser only the block that has other HTML', () => {
  const words = 'Some words. '.repeat(100)
  const { parsedAsHtml } = measure(() => finished(`${words}\n\n<span>a</span>\n\n${words}`))
  expect([parsedAsHtml > 0, parsedAsHtml < 100]).toEqual([true, true])
})

it.each(['', '<div>\n\n', '<span>a</span>\n\n'])(
  'keeps the blank first line of a fence after %j',
  (before) => {
    const text = `${before}~~~\n\ncode\n~~~\n\n<span>b</span>`
    expect(finished(text)).toContain('<code>\ncode\n</code>')
    expect(stream(text).finished).toContain('<code>\ncode\n</code>')
  },
)

it("names a plugin's attributes as the parser would, so that the schema knows them", () => {
  const addClass = () => (tree) => {
    tree.children[0].data = { hProperties: { class: 'note wide', 'data-kind': 'tip' } }
  }
  const sanitizeSchema = { attributes: { p: [['className', 'note'], 'dataKind'] } }
  expect(finished('a', { remarkPlugins: [addClass], sanitizeSchema })).toBe(
    '<p class="note" data-kind="tip">a</p>',
  )
})
