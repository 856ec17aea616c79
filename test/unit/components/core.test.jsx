import fc from 'fast-check'
import * as main from 'hardmark'
import * as core from 'hardmark/core'
import { renderToStaticMarkup } from 'react-dom/server'
import rehypeRaw from 'rehype-raw'
import remarkBreaks from 'remark-breaks'
import { describe, expect, it } from 'vitest'
import { readAttributes } from '../../../src/markdown/tags/attributes.js'
import { markdown } from '../../fuzz/inputs.js'
import { tidy } from '../../support/render.jsx'
import { runs } from '../../support/sample.js'

const show = (text, props, { StreamingMarkdown } = core) =>
  tidy(renderToStaticMarkup(<StreamingMarkdown {...props}>{text}</StreamingMarkdown>))

it('shows all but simple HTML as text, also right after the main entry had the same props', () => {
  const text = 'a <span>b</span> <b>c</b>'
  expect(show(text, {}, main)).toContain(text)
  expect(show(text)).toContain('a &lt;span&gt;b&lt;/span&gt; <b>c</b>')
  expect(show('<div>\nList<String> a<br>b\n</div>')).toContain(
    '&lt;div&gt;\nList&lt;String&gt; a&lt;br&gt;b\n&lt;/div&gt;',
  )
})

it('has custom and literal tags, repairs, plugins and the policy', () => {
  const props = {
    allowedTags: { card: ['title', 'src'], lit: [] },
    literalTagContent: ['lit'],
    remarkPlugins: [remarkBreaks],
    imageBlockPolicy: 'text-only',
  }
  const text =
    '<card title="a &amp; b" src=//other.example x=1>*c*</card> <lit>*d*</lit>\n2*3*4 ![e](/e)'
  expect(show(text, props)).toBe(
    '<div class="hardmark"><p><card title="a &amp; b"><em>c</em></card> <lit>*d*</lit><br/>\n2*3*4 <span>e</span></p></div>',
  )
})

it('shows what the main entry does, if both have rawHtml={false}', () => {
  const props = {
    rawHtml: false,
    allowedTags: { plan: ['id'], card: ['src'], lit: [] },
    literalTagContent: ['lit'],
  }
  const property = fc.property(markdown, fc.boolean(), (text, isStreaming) => {
    const expected = show(text, { ...props, isStreaming }, main)
    expect(show(text, { ...props, isStreaming })).toBe(expected)
  })
  fc.assert(property, { seed: 1, numRuns: runs(150) })
})

it('reads attributes as parse5 does', () => {
  // prettier-ignore
  const piece = fc.constantFrom(' ', ' ', '\n', 'a', 'B', 'class', 'data-x', 'hidden', 'type', 'value', 'width', 'accept', 'constructor', '=', '=', '"b c"', "'>'", '""', '1', '/', '&lt;', '&#65;', '\\*')
  const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
    const markup = `<card ${pieces.join('').replace(/(?<!=)'>'/g, '')}>`
    expect(readAttributes(markup), markup).toEqual(
      rehypeRaw()({ type: 'root', children: [{ type: 'raw', value: markup }] }).children[0]
        ?.properties ?? {},
    )
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

it("renders a plugin's SVG as the main entry does", () => {
  const element = (tagName, properties, ...children) => ({
    type: 'element',
    tagName,
    properties,
    children,
  })
  const path = element('path', {
    d: 'M0 0',
    strokeWidth: 2,
    strokeLineCap: 'round',
    strokeDashArray: [1, 2],
  })
  const addIcon = () => (tree) =>
    void tree.children.push(element('svg', { viewBox: '0 0 1 1', className: ['a'] }, path))
  expect(show('a', { rehypePlugins: [addIcon] })).toBe(
    show('a', { rehypePlugins: [addIcon] }, main),
  )
  expect(show('a', { rehypePlugins: [addIcon] })).toContain('stroke-linecap="round"')
})

it.each([{ rawHtml: true }, { rehypePlugins: [rehypeRaw] }, { rehypePlugins: [[rehypeRaw, {}]] }])(
  'names the other entry for %o',
  (props) => {
    const [name] = Object.keys(props)
    expect(() => show('a', props)).toThrow(new RegExp(`\`${name}\`.* from "hardmark"`))
  },
)

describe('simple inline elements', () => {
  const allowedTags = { b: [], br: [], s: [], sub: [], sup: [], strong: [] }

  describe.each([
    ['by default', {}],
    ['in `allowedTags`', { allowedTags }],
    ['in `allowedTags` with rawHtml={false}', { allowedTags, rawHtml: false }],
  ])('%s', (_, props) => {
    it.each([
      '| a |\n|-|\n| b<br>c<br/>d<BR />e</br>f |',
      'H<sub>2</sub>O and *x<sup title="t" onclick="a()">**2**</sup>*',
      'a\n<br>\nb `<br>` **c**',
      '- a<br>b\n- c<sup>d</sup>',
      'a\n\n<br>\nb &amp; <b>c</b>\n\nd',
    ])('are read in %j as in the main entry', (text) => {
      expect(show(text, props)).toBe(show(text, {}, main))
      expect(show(text, props)).toMatch(/<(br|sub)/)
    })

    it.each(['if a<b and c>d', 'an Option<S> or none'])('are not seen in %j', (text) => {
      const escaped = text.replace('<', '&lt;').replace('>', '&gt;')
      for (const entry of [core, main]) expect(show(text, props, entry)).toContain(escaped)
    })

    it('show no half of a tag while streaming', () => {
      expect(show('a<sup>b</su', { ...props, isStreaming: true })).toContain('<p>a<sup>b</sup></p>')
    })
  })

  it('are text with rawHtml={false}, unless they are listed', () => {
    const props = { rawHtml: false, allowedTags: { br: [] } }
    expect(show('a<i>b</i><br>', props)).toContain('a&lt;i&gt;b&lt;/i&gt;<br/>')
  })
})
