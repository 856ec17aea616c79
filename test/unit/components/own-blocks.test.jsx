import { act, fireEvent, render, screen } from '@testing-library/react'
import { CodeBlock, StreamingMarkdown, TableBlock } from 'hardmark'
import { code } from 'hardmark/code'
import * as core from 'hardmark/core'
import { memo, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { extensionOf } from '../../../src/components/controls/extensions.js'
import { finished, live, mount, stream } from '../../support/render.jsx'

const Props = (props) => <output>{JSON.stringify(Object.values(props))}</output>
const fence = '```js a\nb\n\nc\n```'
const table = '|a|b|\n|-|:-:|\n|**c**|d|'
const labelsIn = (text, props) =>
  Array.from(
    render(<StreamingMarkdown {...props}>{text}</StreamingMarkdown>).container.querySelectorAll(
      'button',
    ),
    ({ title }) => title,
  )

describe('codeRenderers', () => {
  const props = { codeRenderers: { chart: Props } }

  it.each([
    ['```chart a b\n1\n2\n```', '["1\\n2","chart","a b",false]'],
    ['```Chart\n1\n', '["1","Chart","",true]'],
    ['```chart\n', '["","chart","",true]'],
  ])('gives the fence %j its component', (text, expected) => {
    expect(stream(text, props).last).toBe(`<output>${expected}</output>`)
  })

  it('leaves other fences, and names that every object has, to our block', () => {
    const text = `${fence}\n\n\`\`\`constructor\na\n\`\`\``
    expect(finished(text, props)).toBe(finished(text))
  })

  it('says when the fence is complete, also inside another renderer, and when the stream ends', () => {
    const view = mount({ ...props, components: { li: ({ children }) => children, pre: 'div' } })
    expect(view.live('- ```chart\n  1')).toContain('true')
    expect(view.live('- ```chart\n  1\n  ```\n  more')).toContain('false')
    expect(view.live('```chart\n1')).toContain('true')
    expect(view.show('```chart\n1')).toContain('false')
  })

  it('keeps the state of one that is written inline', () => {
    const view = mount()
    const inline = (label) => ({
      codeRenderers: {
        chart({ code: text }) {
          // oxlint-disable-next-line react/rules-of-hooks
          return `${useState(text)[0]} ${text} ${label}`
        },
      },
    })
    view.live('```chart\n1', inline('a'))
    expect(view.live('```chart\n12', inline('b'))).toBe('1 12 b')
  })

  describe('one that throws', () => {
    const codeRenderers = { chart: ({ code: json }) => <output>{JSON.parse(json).a}</output> }
    const asCode = (json) => `<pre><code class="language-chart">${json}\n</code></pre>`
    beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))

    it('shows as code, and is tried again as the fence grows', () => {
      const onRecover = vi.fn()
      const { frames, finished: last } = stream('```chart\n{"a":1}\n```', {
        codeRenderers,
        onRecover,
      })
      expect(frames).toContain(asCode('{"a"'))
      expect([last, onRecover.mock.calls]).toEqual(['<output>1</output>', []])
    })

    it('is reported once, when the fence is complete', () => {
      const onRecover = vi.fn()
      const view = stream('a\r\n\r\n```chart\n{\n```\n\nb c', { codeRenderers, onRecover })
      expect(view.finished).toBe(`<p>a</p>${asCode('{')}<p>b c</p>`)
      expect(onRecover.mock.calls).toEqual([
        [{ reason: 'error', message: expect.stringMatching(/`chart`.*JSON/), start: 5, end: 19 }],
      ])
    })

    it('shows as code on the server', () => {
      const message = (
        <StreamingMarkdown codeRenderers={codeRenderers}>{'```chart\n{\n```'}</StreamingMarkdown>
      )
      expect(renderToString(message)).toMatch(/<code class="language-chart"[^>]*>\{\n/)
    })
  })

  it('works in hardmark/core, and takes what memo gives', () => {
    const message = (
      <core.StreamingMarkdown codeRenderers={{ js: memo(core.CodeBlock) }}>
        {fence}
      </core.StreamingMarkdown>
    )
    expect(
      render(message).container.querySelector('[data-hardmark=code-block] pre').textContent,
    ).toBe('b\n\nc\n')
  })
})

it('renders inline code alone by inlineCode, which wins over code', () => {
  const text = '`a`\n\n```\nb\n```'
  expect(finished(text, { components: { inlineCode: 'kbd' } })).toBe(
    '<p><kbd>a</kbd></p><pre><code>b\n</code></pre>',
  )
  expect(finished(text, { components: { inlineCode: 'kbd', code: 'samp' } })).toBe(
    '<p><kbd>a</kbd></p><pre><samp>b\n</samp></pre>',
  )
})

describe('our blocks inside a renderer', () => {
  const wrapped = {
    codeRenderers: { js: (props) => <CodeBlock {...props} /> },
    components: { table: (props) => <TableBlock {...props} /> },
  }

  it.each([
    { controls: true, translations: { copyCode: 'Kopieren', copyTableAsCsv: 'Als CSV' } },
    { controls: { code: { download: true }, table: { copy: false } }, lineNumbers: true },
    { controls: false },
  ])('are as they would be without it, with %j', (props) => {
    const text = `\`\`\`js\nb\n\`\`\`\n\n${table}`
    expect(finished(text, { ...props, ...wrapped })).toBe(finished(text, props))
  })

  it("have the message's highlighting", async () => {
    const { container } = render(
      <StreamingMarkdown plugins={{ code }} {...wrapped}>
        {fence}
      </StreamingMarkdown>,
    )
    await vi.waitFor(
      () => expect(container.querySelector('code span[style]')).not.toBeNull(),
      30_000,
    )
  })

  it.each([
    ['Copy code', <CodeBlock key="" code={'a\n b'} />, 'a\n b'],
    [
      'Copy table as markdown',
      <StreamingMarkdown
        key=""
        components={{ table: ({ children }) => <TableBlock>{children}</TableBlock> }}
      >
        {table}
      </StreamingMarkdown>,
      '| a | b |\n| --- | :-: |\n| **c** | d |',
    ],
  ])('can "%s" with no message, or no node', async (name, element, expected) => {
    const writeText = vi.fn()
    vi.stubGlobal('navigator', { clipboard: { writeText } })
    render(element)
    await act(async () => fireEvent.click(screen.getByRole('button', { name })))
    vi.unstubAllGlobals()
    expect(writeText.mock.calls).toEqual([[expected]])
  })
})

describe('controls', () => {
  const tableCopies = ['Copy table as markdown', 'Copy table as CSV']

  it.each([
    [true, ['Copy code', ...tableCopies]],
    [{}, ['Copy code', ...tableCopies]],
    [{ code: { download: true }, table: false }, ['Download code', 'Copy code']],
    [
      { code: false, table: { copy: false, download: true } },
      ['Download table as markdown', 'Download table as CSV'],
    ],
  ])('%j has its buttons', (controls, expected) => {
    expect(labelsIn(`${fence}\n\n${table}`, { controls })).toEqual(expected)
  })

  it('name a file by our own list', () => {
    const languages = ['Python', 'ts', 'c++', '', 'exe', 'bat', 'csv', '../a.sh', 'constructor']
    expect(languages.map(extensionOf).join(' ')).toBe('py ts cpp txt txt txt txt txt txt')
  })
})

describe('lineNumbers', () => {
  const numbers = (markup) =>
    Array.from(markup.matchAll(/data-line="(\d+)"/g), (match) => Number(match[1]))

  it('numbers each line once, streamed or not, and adds no text', () => {
    const view = stream(fence, { lineNumbers: true })
    expect([numbers(view.last), view.finished, view.container.textContent]).toEqual([
      [1, 2, 3],
      finished(fence, { lineNumbers: true }),
      'b\n\nc\n',
    ])
  })

  it('leaves the numbers of settled lines alone', () => {
    const view = mount({ lineNumbers: true })
    const text = `\`\`\`\n${'a\n'.repeat(500)}`
    view.live(text)
    const observer = new MutationObserver(() => {})
    observer.observe(view.container, { subtree: true, childList: true, attributes: true })
    expect(numbers(view.live(`${text}b\nc`)).at(-1)).toBe(502)
    expect(observer.takeRecords().length).toBeLessThan(10)
  })
})

it.each([
  [{ codeRenderers: [] }, /`codeRenderers` cannot be \[\]/],
  [{ codeRenderers: { chart: 'a' } }, /`codeRenderers.chart`.*a component/],
  [{ codeRenderers: { chart: <Props /> } }, /`codeRenderers.chart`/],
  [{ controls: 'all' }, /`controls` cannot be "all"/],
  [{ controls: { mermaid: false } }, /`controls.mermaid`.*`diagram`/],
  [{ controls: { code: 1 } }, /`controls.code` cannot be 1/],
  [{ controls: { code: { copy: 'yes' } } }, /`controls.code.copy`/],
  [{ controls: { table: { fullscreen: true } } }, /`controls.table.fullscreen`/],
  [{ animated: 'fade' }, /`animated`.*true or false/],
  [{ lineNumbers: 1 }, /`lineNumbers`.*true or false/],
])('names a wrong value: %#', (props, message) => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  expect(() => live('a', props)).toThrow(message)
})

it.each([
  [{ animated: { animation: 'blurIn' } }, '`animated` cannot be'],
  [{ plugins: { mermaid: { name: 'mermaid' } } }, '`plugins.mermaid` cannot be'],
])("throws for Streamdown's %j", (props, words) => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  expect(() => finished('a', props)).toThrow(words)
})
