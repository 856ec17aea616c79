import { beforeEach, expect, it, vi } from 'vitest'
import { finished, live, policy, stream } from '../../support/render.jsx'

const props = {
  ...policy,
  allowedTags: {
    mention: ['user_id'],
    plan: [],
    chart: ['kind'],
    payload: [],
    card: ['src', 'href'],
    tool_call: ['name', 'id'],
    source: [],
    article: [],
    span: ['class'],
  },
  literalTagContent: ['mention', 'payload'],
}

// React warns of each element name that HTML does not have.
beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))

// prettier-ignore
it.each([
  ['<mention user_id="7" role="admin" title="a">Ann</mention>', '<p><mention user_id="7">Ann</mention></p>'],
  ['Hi <mention user_id="7">@_some_name_</mention>!', '<p>Hi <mention user_id="7">@_some_name_</mention>!</p>'],
  ['<MENTION USER_ID=\'a>&amp;\'>*b*</Mention >', '<p><mention user_id="a&gt;&amp;">*b*</mention></p>'],
  ['<payload>\n{"u":["https://docs.example"],\n\n"n":"_a_ <b> \\" &amp;"}\n</payload>\n\nafter', '<payload>\n{"u":["https://docs.example"],\n\n"n":"_a_ &lt;b&gt; \\" &amp;amp;"}\n</payload><p>after</p>'],
  ['Data: <payload>a\n\n  # b</payload> *c*', '<p>Data: <payload>a\n\n  # b</payload> <em>c</em></p>'],
  ['> <payload>\n> - a\n>\n> </payload> b', '<blockquote><payload>\n- a\n\n</payload><p>b</p></blockquote>'],
  ['`<mention>_a_</mention>`', '<p><code>&lt;mention&gt;_a_&lt;/mention&gt;</code></p>'],
  ['```\n<plan>\n```', '<pre><code>&lt;plan&gt;\n</code></pre>'],
  ['<plan>go\n## Step\n\n**now**</plan>\n\nafter', '<plan><p>go</p><h2>Step</h2><p><strong>now</strong></p></plan><p>after</p>'],
  ['<plan>\n- a\n<plan>\nb\n</plan>\n- c</plan>\n\nd', '<plan><ul><li>a</li></ul><plan><p>b</p></plan><ul><li>c</li></ul></plan><p>d</p>'],
  ['<plan>\n    <chart>\n        *a*\n    </chart>\n</plan>', '<plan><p><chart><em>a</em></chart></p></plan>'],
  ['So <plan>a\n\nb</plan> c', '<p>So</p><plan><p>a</p><p>b</p></plan><p>c</p>'],
  ['So <plan>a\n\nb', '<p>So <plan>a</plan></p><p>b</p>'],
  ['<plan>\n\n<div>a\n\n</plan>\n\nb', '<plan><div>a\n</div></plan><p>b</p>'],
  ['<chart kind="bar" />\n\nCaption', '<chart kind="bar"></chart><p>Caption</p>'],
  ['<div><chart/>a<mention><b></mention></div>', '<div><chart></chart>a<mention>&lt;b&gt;</mention></div>'],
  ['<card src="https://other.example/a.png" href="https://other.example/">x</card>', '<p><card>x</card></p>'],
  ['<tool_call name="ls" id="1">a</tool_call>', '<p><tool_call name="ls" id="user-content-1">a</tool_call></p>'],
  ['<article>*a*</article>', '<p><article><em>a</em></article></p>'],
  ['<span class="a" title="b">c</span>', '<p><span class="a" title="b">c</span></p>'],
])('%j', (text, html) => {
  const { frames, finished: last } = stream(text, props)
  expect(last).toBe(html)
  expect(frames.filter((frame) => / (role|src|href)=|<(mention|payload)[^>]*>[^<]*<(?!\/(mention|payload))/.test(frame))).toEqual([])
})

it.each([
  ['Hi <mention>_a_ **b', '<p>Hi <mention>_a_ **b</mention></p>'],
  ['Hi <mention>a</men', '<p>Hi <mention>a</mention></p>'],
  ['<payload>\n[a](b\n\n`c</', '<payload>\n[a](b\n\n`c</payload>'],
  ['<plan>\n**a', '<plan><p><strong>a</strong></p></plan>'],
  ['a <tool_ca', '<p>a </p>'],
])('%j, before it is closed', (text, html) => {
  expect(live(text, props)).toBe(html)
})

it('reads custom tags while HTML is off', () => {
  expect(finished('<plan>*a* <b>c</b></plan>', { ...props, rawHtml: false })).toBe(
    '<p><plan><em>a</em> &lt;b&gt;c&lt;/b&gt;</plan></p>',
  )
})

it('gives a renderer its attributes as they were declared', () => {
  const components = {
    Cite: ({ sourceId, start, children }) => `${sourceId}|${typeof start}|${children}`,
    source: ({ children }) => `(${children})`,
  }
  const allowedTags = { Cite: ['sourceId', 'start'], source: [] }
  expect(
    finished('<cite sourceid="a" start="1">b</cite> <source>c</source>', {
      allowedTags,
      components,
    }),
  ).toBe('<p>a|string|b (c)</p>')
})

it('allows nothing by literalTagContent alone, and warns once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  for (const allowedTags of [{}, { other: [] }]) {
    expect(
      stream('<mention>x</mention>', { allowedTags, literalTagContent: ['mention'] }).finished,
    ).toBe('<p>x</p>')
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"mention" in `literalTagContent`')]])
})
