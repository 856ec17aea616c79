import { render, waitFor } from '@testing-library/react'
import { hardenReactMarkdown, StreamingMarkdown } from 'hardmark'
import { code } from 'hardmark/code'
import * as core from 'hardmark/core'
import { isValidElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkGfm from 'remark-gfm'
import { describe, expect, it, vi } from 'vitest'
import { defaultSanitizeSchema } from '../../../src/markdown/stages/schema.js'
import { longAnswers, realAnswers } from '../../support/corpus.js'
import { finished, Hardened, mount, stream, tidy } from '../../support/render.jsx'
import { workload } from '../../support/workloads.js'
import { sample as sampleOf } from '../../support/sample.js'

describe('a `pre` that reads its child', () => {
  const pre = ({ children }) => (
    <pre title={`${children.props.className} ${children.props.children}`}>{children}</pre>
  )

  it.each([{}, { lineNumbers: true }, { plugins: { code } }])(
    'finds the language and the text with %o',
    async (props) => {
      const view = stream('```js\nlet a\nb\n```', { ...props, components: { pre } })
      if (props.plugins)
        await waitFor(() => expect(view.container.querySelector('span[style]')).not.toBeNull(), {
          timeout: 20_000,
        })
      expect(view.container.querySelector('pre')).toMatchObject({
        title: 'language-js let a\nb\n',
        textContent: 'let a\nb\n',
      })
      expect(view.container.querySelectorAll('[data-line]')).toHaveLength(props.lineNumbers ? 2 : 0)
    },
  )

  it("finds a `'code'`, unless there is something to add to it", () => {
    const components = { pre: ({ children }) => String(children.type === 'code') }
    expect(['    a', '    a\u202E'].map((text) => finished(text, { components }))).toEqual([
      'true',
      'false',
    ])
  })
})

describe('a renderer gets what react-markdown gives it', () => {
  /** The differences that are on purpose, which the manual lists. Repairs and the policy are off or open here. */
  const onlyOurs = new Set(['aria-label', 'metastring', 'rel', 'target', 'translate'])
  /** URLs are normalized, and footnotes have ids of the message's own. */
  const otherValues = new Set(['aria-describedby', 'ariaDescribedBy', 'href', 'id', 'src'])

  const comparable = (props) =>
    Object.fromEntries(
      Object.entries(props)
        .filter(([name, value]) => !onlyOurs.has(name) && value !== undefined)
        .filter(([name, value]) => !(name === 'checked' && !value))
        .map(([name, value]) => [name, otherValues.has(name) ? typeof value : value]),
    )

  /** rehype-raw joins texts that follow each other. We run it only where there is HTML. */
  const joinTexts = (list) =>
    list.reduce((joined, it) => {
      const goesOn = typeof it === 'string' && typeof joined.at(-1) === 'string'
      return goesOn ? joined.with(-1, joined.at(-1) + it) : [...joined, it]
    }, [])

  function describeNode({ type, tagName, properties = {}, value, children = [], position }) {
    if (type === 'text') return value
    const place = [position?.start.offset, position?.end.offset]
    return {
      type,
      tagName,
      place,
      properties: comparable(properties),
      children: joinTexts(children.map(describeNode)),
    }
  }

  /** Our own table and code have a `node` too, where react-markdown has a plain element. */
  function describeProps({ node: _, children, ...props }) {
    const describeChild = (child) => (isValidElement(child) ? describeProps(child.props) : child)
    // react-markdown makes a style of a cell's `align`, which our own cells keep.
    const { align, ...rest } = props
    return {
      ...comparable(align ? { ...rest, style: { textAlign: align } } : rest),
      children: Array.isArray(children)
        ? joinTexts(children.map(describeChild))
        : describeChild(children),
    }
  }

  function callsOf(Markdown, props, names, text) {
    const calls = []
    function Spy(given) {
      calls.push({ node: describeNode(given.node), props: describeProps(given) })
      return given.children
    }
    const components = Object.fromEntries(names.map((name) => [name, Spy]))
    renderToStaticMarkup(
      <Markdown {...props} components={components}>
        {text}
      </Markdown>,
    )
    return calls
  }

  const ours = { repair: false, allowedImagePrefixes: ['*'], allowedProtocols: ['*'] }
  const theirs = {
    remarkPlugins: [[remarkGfm, { singleTilde: false }]],
    rehypePlugins: [rehypeRaw, [rehypeSanitize, { ...defaultSanitizeSchema, protocols: {} }]],
  }
  const sample = `${workload('answer', 4000)}\n\n- [x] a[^1]\n\n  |b|\n  |-:|\n  |![c](/c "d")|\n\n> \`\`\`js e\n> f\n> \`\`\`\n\n[^1]: g`
  // Beside CJK text, emphasis and bare URLs are read differently on purpose.
  const real = [...realAnswers(), ...longAnswers()].filter((text) => !/[\u2E80-\uFFEF]/.test(text))
  const texts = [sample, ...sampleOf(real.filter((_, index) => index % 3 === 0))]

  it.each([
    ['every element', defaultSanitizeSchema.tagNames],
    ['blocks around ours', ['blockquote', 'li', 'p', 'pre']],
  ])('for %s', (_, names) => {
    expect(callsOf(ReactMarkdown, theirs, names, sample).length).toBeGreaterThan(10)
    for (const text of texts) {
      expect(callsOf(StreamingMarkdown, ours, names, text)).toEqual(
        callsOf(ReactMarkdown, theirs, names, text),
      )
    }
  })
})

describe('an element that a remark plugin makes', () => {
  const making = (hName, hProperties) => () => (tree) => {
    for (const paragraph of tree.children) paragraph.data = { hName, hProperties }
  }
  const hProperties = { citationId: 'a', 'data-source': 'b', user_id: 'c', other: 'd' }
  const props = {
    remarkPlugins: [making('citation', hProperties)],
    allowedTags: { citation: ['citationId', 'data-source', 'user_id'] },
    components: {
      citation: (given) =>
        [given.citationId, given['data-source'], given.user_id, given.other].join(),
    },
  }

  it.each([true, false])('keeps the allowed properties with rawHtml={%s}', (rawHtml) => {
    expect(stream('x', { ...props, rawHtml })).toMatchObject({ last: 'a,b,c,', finished: 'a,b,c,' })
  })

  it('keeps them in hardmark/core', () => {
    expect(
      render(<core.StreamingMarkdown {...props}>x</core.StreamingMarkdown>).container.textContent,
    ).toBe('a,b,c,')
  })

  const rehypePlugins = [() => () => {}]
  it.each([
    [{ components: { idle: 'b' } }, /`components.idle`.*`allowedTags`/],
    [{ remarkPlugins: [making('made')], rehypePlugins }, /`made`.*`allowedTags`/],
    [{ components: { later: 'b' }, rehypePlugins }, undefined],
    [
      {
        components: { Tag: 'b', inlineCode: 'b', blockedLink: 'b', p: 'b' },
        allowedTags: { tag: [] },
      },
      undefined,
    ],
  ])('is warned of if the sanitizer must remove it: %#', (given, message) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    stream('a b', given)
    expect(warn.mock.calls).toEqual(message ? [[expect.stringMatching(message)]] : [])
  })
})

const WithoutPlugins = hardenReactMarkdown(({ rehypePlugins: _, ...props }) => (
  <ReactMarkdown {...props} />
))

describe.each([
  ['StreamingMarkdown', StreamingMarkdown],
  ['the HOC', Hardened],
  ['the HOC, where plugins are ignored', WithoutPlugins],
])('in %s, `blockedLink` and `blockedImage`', (_, Markdown) => {
  const components = {
    blockedLink: ({ url, reason, children }) => <u title={`${url} ${reason}`}>{children}</u>,
    blockedImage: (props) => <i>{Object.entries(props).join(' ')}</i>,
  }
  const markup = (text, props) =>
    tidy(
      render(
        <Markdown components={components} {...props}>
          {text}
        </Markdown>,
      ).container.querySelector('p').innerHTML,
    )

  it.each([
    ['[a *b*](app:12)', '<u title="app:12 protocol">a <em>b</em></u>'],
    ['![c](https://A.example/d)', '<i>url,https://A.example/d reason,unlisted alt,c</i>'],
    [
      '[![](/e)](javascript:f)',
      '<u title="javascript:f protocol"><i>url,/e reason,unlisted alt,</i></u>',
    ],
    ['[g](#h)', '<a href="#h">g</a>'],
  ])('take the place of the indicator of %s', (text, expected) => {
    expect(markup(text)).toBe(expected)
  })

  it('leave the other policies, and the other indicator, as they are', () => {
    expect(markup('[a](b:c)', { linkBlockPolicy: 'text-only' })).toBe('<span>a</span>')
    expect(markup('![a](/b)', { components: { blockedLink: 'u' } })).toContain('[Image blocked: a]')
  })
})

it('gives `blockedLink` and `blockedImage` only complete URLs', () => {
  const urls = new Set()
  const Spy = ({ url }) => void urls.add(url)
  const components = { blockedLink: Spy, blockedImage: Spy }
  stream('[a](app:12) ![b](https://a.example/c.png) <img src="/d.png"> e', { components })
  expect([...urls]).toEqual(['app:12', 'https://a.example/c.png', '/d.png'])
  expect(mount({ components }).live('[a](app.ts:1')).toBe('<p>a</p>')
})
