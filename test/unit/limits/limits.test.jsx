import { randomBytes } from 'node:crypto'
import { render } from '@testing-library/react'
import { StreamingMarkdown } from 'hardmark'
import Markdown from 'hardmark/react-markdown'
import { renderToString } from 'react-dom/server'
import rehypeRaw from 'rehype-raw'
import remarkGfm from 'remark-gfm'
import { describe, expect, it, vi } from 'vitest'
import { defaultLimits } from '../../../src/limits/limits.js'
import { findFaults } from '../../../src/limits/scan.js'
import { createScanLength, longLine } from '../../../src/limits/long-line.js'
import { normalize } from '../../../src/markdown/normalize.js'
import { createGrowingScan } from '../../../src/limits/growing-scan.js'
import { readmes, specExamples } from '../../support/corpus.js'
import { between, defused, pastLimits, pastLimitsWithPlugins } from '../../support/hostile.js'
import { syntaxPlugins } from '../../support/plugins.js'
import { finished, Hardened, stream, tidy } from '../../support/render.jsx'
import { sample } from '../../support/sample.js'
import { workload } from '../../support/workloads.js'

const Hoc = (props) => (
  <Hardened
    remarkPlugins={[remarkGfm]}
    rehypePlugins={[rehypeRaw]}
    allowedLinkPrefixes={['*']}
    {...props}
  />
)
const Streaming = (props) => <StreamingMarkdown controls={false} {...props} />
const WithRaw = (props) => <Markdown rehypePlugins={[rehypeRaw]} {...props} />
const plain = (text) =>
  `<pre data-hardmark="recovered">${text.replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</pre>`

describe.each([
  ['the HOC', Hoc],
  ['StreamingMarkdown', Streaming],
  ['hardmark/react-markdown', WithRaw],
])('in %s', (_, Component) => {
  const markup = (text, props) =>
    tidy(
      render(<Component {...props}>{text}</Component>).container.innerHTML.replace(
        /^<div class="hardmark">|<\/div>$/g,
        '',
      ),
    )

  it.each(sample(Object.entries(pastLimits)))(
    '%s is shown plain between its neighbours',
    (_name, make) => {
      const html = renderToString(<Component>{between(make(100_000))}</Component>)
      expect(html).toContain('data-hardmark="recovered"')
      expect(html.match(/<p>\w+ <strong>paragraph/g)).toEqual([
        '<p>First <strong>paragraph',
        '<p>Last <strong>paragraph',
      ])
    },
  )

  it.each(sample(Object.entries(defused)))('%s leaves its neighbours whole', (_name, make) => {
    const html = renderToString(<Component>{between(make(30_000))}</Component>)
    expect(html.match(/<strong>paragraph/g)).toHaveLength(2)
  })

  it.each([
    [{ maxDepth: 2 }, '> > > a'],
    [{ maxDepth: 2 }, '[[[a]]]'],
    [{ maxDepth: 2 }, '<div><div><div>'],
    [{ maxTableCells: 3 }, 'a|b\n-|-\nc|d'],
    [{ maxMissingCells: 1 }, 'a|b|c\n-|-|-\nd'],
    [{ maxReferenceExpansion: 25 }, '[r] [r] [r]'],
    [{ maxBlockWork: 1000 }, '*a_ '.repeat(100)],
    [{ maxMessageWork: 1000 }, '*a_ '.repeat(100)],
  ])('limits=%j recovers %j, and says so once', (limits, block) => {
    const onRecover = vi.fn()
    const text = `\uFEFF[r]: /url\r\n\r\n${block}\n\n[r]`
    const [reason] = Object.keys(limits)
    expect(markup(text, { limits, onRecover })).toBe(`${plain(block)}<p><a href="/url" ↗>r</a></p>`)
    expect(onRecover.mock.calls).toEqual([
      [
        {
          reason,
          message: expect.stringContaining(`limits.${reason}`),
          start: 14,
          end: 16 + block.length,
        },
      ],
    ])
    expect(markup(text)).not.toContain('recovered')
  })

  it('recovers one item of a list', () => {
    expect(markup('- a\n- > > b\n- c', { limits: { maxDepth: 2 } })).toBe(
      `<ul><li>a</li></ul>${plain('- > > b')}<ul><li>c</li></ul>`,
    )
  })

  it('shows a message past the length limit whole', () => {
    expect(markup('# a\n\n*b*', { limits: { maxLength: 5 } })).toBe(plain('# a\n\n*b*'))
  })

  it('counts nothing in a fence', () => {
    const code = sample(Object.values(pastLimits))
      .map((make) => make(20_000).replaceAll('`', "'"))
      .join('\n')
    expect(
      renderToString(<Component>{`- ~~~\n${code.replace(/^/gm, '  ')}\n  ~~~`}</Component>),
    ).not.toContain('recovered')
  })
})

describe('with plugins that add syntax', () => {
  const show = (text) => renderToString(<Streaming remarkPlugins={syntaxPlugins}>{text}</Streaming>)

  it.each([...Object.entries(pastLimitsWithPlugins), ...sample(Object.entries(pastLimits))])(
    '%s is past a limit, and is not left to throw',
    (_name, make) => {
      const onRecover = vi.fn()
      finished(between(make(100_000)), { remarkPlugins: syntaxPlugins, onRecover })
      expect(onRecover.mock.calls[0][0].reason).toMatch(/^max/)
    },
  )

  it.each(sample(Object.entries(defused)))('%s leaves its neighbours whole', (_name, make) => {
    expect(show(between(make(30_000))).match(/<strong>paragraph/g)).toHaveLength(2)
  })

  it('front matter ends a fence in it', () => {
    expect(show(`---\n~~~\n---\n${'- '.repeat(4000)}a`)).toContain('data-hardmark="recovered"')
  })
})

it('scans a live line of base64 no further than its start, and one of markers to its end', () => {
  const base64 = randomBytes(750_000).toString('base64')
  expect(createScanLength()(`![a](data:image/png;base64,${base64}`)).toBe(longLine)
  expect(createScanLength()('*a_ '.repeat(4 * longLine))).toBe(16 * longLine)
})

it('counts round bullets as the items that a repair makes of them', () => {
  const text = `${'• - ・1. '.repeat(40)}a`
  expect(finished(text)).toBe(plain(text))
})

it('reports a fault once while it streams, and renders what follows it', () => {
  const onRecover = vi.fn()
  const { finished: last } = stream(`a\n\n${'>'.repeat(150)} b\n\n*c*`, { onRecover }, 5)
  expect(last).toBe(`<p>a</p>${plain(`${'>'.repeat(150)} b`)}<p><em>c</em></p>`)
  expect(onRecover).toHaveBeenCalledTimes(1)
})

it('shows the whole message plain if the parser throws on anything', () => {
  function broken() {
    this.parser = () => JSON.parse('{')
  }
  expect(stream('a\n\nb', { remarkPlugins: [broken] }).finished).toBe(plain('a\n\nb'))
})

describe('a plugin that throws', () => {
  const boom = (source) => {
    if (source.includes('boom')) throw new Error('no booms')
  }
  const transformer = () => (_, file) => boom(String(file))
  function parser() {
    const parse = this.parser
    this.parser = (source, file) => (boom(source), parse(source, file))
  }

  it.each([
    [{ remarkPlugins: [transformer] }],
    [{ rehypePlugins: [transformer] }],
    [{ remarkPlugins: [parser] }],
  ])('costs only its block', (props) => {
    const onRecover = vi.fn()
    const text = 'a\n\nb *boom* c\n\nd'
    const expected = `<p>a</p>${plain('b *boom* c')}<p>d</p>`
    expect(stream(text, { ...props, onRecover }).finished).toBe(expected)
    expect(finished(text, props)).toBe(expected)
    expect(onRecover.mock.calls).toEqual([
      [
        {
          reason: 'error',
          message: expect.stringContaining('no booms'),
          start: 3,
          end: expect.any(Number),
        },
      ],
    ])
  })
})

describe.each([
  ['the HOC', (text) => findFaults(text, defaultLimits, true)],
  [
    'StreamingMarkdown',
    (text) => createGrowingScan(defaultLimits, [])(normalize(text), false).faults,
  ],
])('real content trips no limit of %s', (_, faultsOf) => {
  const tripped = (documents) =>
    documents.flatMap(({ name, markdown }) =>
      faultsOf(markdown).map(({ reason, start }) => `${name} ${reason} ${start}`),
    )
  const records = Array.from({ length: 1500 }, (_, id) => ({
    _id: id,
    user_name: 'Ann Lee',
    tags: ['a', ['b']],
    url: 'https://a.example/b',
  }))

  it.skipIf(specExamples.length === 0)('in the specifications', () =>
    expect(tripped(specExamples)).toEqual([]),
  )
  it('in READMEs', () => {
    const all = readmes()
    expect(all.length).toBeGreaterThan(100)
    expect(tripped(all)).toEqual([])
  })

  it('at size', () => {
    const documents = {
      table: workload('table', 200_000),
      wideTable: `${'| a '.repeat(20)}|\n${'|-'.repeat(20)}|\n${`${'| `a` '.repeat(20)}|\n`.repeat(2000)}`,
      boldTable: `| a | b |\n|-|-|\n${'| **`a`** | **[b](c)** d* |\n'.repeat(2000)}`,
      nestedList: `- a\n${workload('list', 200_000).replace(/^\d+\./gm, '    -')}`,
      fence: workload('code', 400_000),
      list: workload('list', 500_000),
      paragraph: workload('paragraph', 100_000),
      cjk: '这是**重点：**内容，'.repeat(300),
      json: JSON.stringify(records),
      fencedJson: `\`\`\`json\n${JSON.stringify(Array(8).fill(records))}\n\`\`\``,
      image: `![a](data:image/png;base64,${'Ab+/'.repeat(250_000)})`,
      definedImage: `![a][r] ![b][r]\n\n[r]: data:image/png;base64,${'Ab+/'.repeat(250_000)}`,
      definitions: Array.from(
        { length: 3000 },
        (_, id) => `[#${id}]: https://a.example/${id}\n`,
      ).join(''),
      generics: 'Returns a List<Item> or `<div>`.\n\n'.repeat(2000),
      answer: workload('answer', 1_000_000),
    }
    expect(
      tripped(Object.entries(documents).map(([name, markdown]) => ({ name, markdown }))),
    ).toEqual([])
  })
})

it('keeps the text of a finished message if the parser throws on all of it, beside a block past a limit', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  function brokenParser() {
    this.parser = () => {
      throw new Error('broken')
    }
  }
  const shown = finished(`First.\n\n${'>'.repeat(200)} deep\n\nLast.`, {
    remarkPlugins: [brokenParser],
  })
  expect(shown).toMatch(/First[^]*deep[^]*Last/)
})

it('takes no text for code after a fence that a repair has opened', () => {
  const text = 'a:```\nb\n```\n' + '>'.repeat(10_000)
  expect(renderToString(<Streaming>{text}</Streaming>)).toContain('data-hardmark="recovered"')
})
