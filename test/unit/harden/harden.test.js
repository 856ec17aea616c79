// @vitest-environment node
import { harden } from 'hardmark/rehype'
import rehypeStringify from 'rehype-stringify'
import remarkMdx from 'remark-mdx'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { describe, expect, it, vi } from 'vitest'
import { process } from '../../support/to-html.js'

const options = {
  defaultOrigin: 'https://ok.example',
  allowedLinkPrefixes: ['https://link.example'],
  allowedImagePrefixes: ['/'],
  allowDataImages: true,
}
const inDiv = (html) => String(process(`<div>${html}</div>`, [harden, options])).slice(5, -6)

it.each([
  [
    '<video src="//bad" poster="/p"><track src="//bad"></video>',
    '<video poster="/p"><track></video>',
  ],
  ['<audio src="https://link.example/a"></audio>', '<audio></audio>'],
  ['<source srcset="/a 1x,//bad 2x, /b,c 3x">', '<source srcset="/a 1x, /b,c 3x">'],
  ['<source srcset="/a (x, //bad), /b,, //bad">', '<source srcset="/b">'],
  ['<link rel="preload" href="https://link.example/" imagesrcset="//bad">', '<link rel="preload">'],
  ['<a href="#a" target="_blank" ping="/p //bad">a</a>', '<a href="#a" ping="/p">a</a>'],
  [
    '<a href="//link.example" rel="opener me">a</a>',
    '<a href="https://link.example/" rel="me noopener noreferrer" target="_blank">a</a>',
  ],
  [
    '<object data="x:y"><param name="src" value="//bad"></object>',
    '<object><param name="src"></object>',
  ],
  ['<iframe src="data:image/svg+xml,x" srcdoc="x"></iframe>', '<iframe></iframe>'],
  [
    '<form action="/x"><button formaction="//bad">a</button></form>',
    '<form><button>a</button></form>',
  ],
  ['<table background="//bad"></table><q cite="//bad">a</q>', '<table></table><q>a</q>'],
  [
    '<chart data="1,2" src="//bad"></chart><chart data="//bad"></chart>',
    '<chart data="1,2"></chart><chart></chart>',
  ],
  [
    '<svg><image xlink:href="https://link.example/"/><use href="#a"/></svg>',
    '<svg><image></image><use href="#a"></use></svg>',
  ],
  [
    '<svg><a xlink:href="javascript:x"><set attributeName="href" to="//bad"/></a></svg>',
    '<svg><a></a></svg>',
  ],
  [
    '<svg><path fill="url(#a)" mask="url(//bad)"/></svg>',
    '<svg><path fill="url(#a)"></path></svg>',
  ],
  ['<b style="fill:url(#a)">a</b>', '<b style="fill:url(#a)">a</b>'],
  ['<b style="fill:url(#a);background:url(#a)">a</b>', '<b>a</b>'],
  ['<b style="color:red">a</b>', '<b style="color:red">a</b>'],
  ['<b style="background:\\75rl(//bad)">a</b>', '<b>a</b>'],
  [`<b style="background:image-set('//bad' 1x)">a</b>`, '<b>a</b>'],
  ['<style>@import "//bad";</style><style>b{color:red}</style>', '<style>b{color:red}</style>'],
  ['<svg><style>&lt;img src=//bad></style></svg>', '<svg></svg>'],
  ['<script>x</script><base href="/"><meta http-equiv="Refresh" content="0">', ''],
  ['<b onclick="x" onpointerenter="x" ref="x">a</b>', '<b>a</b>'],
  ['<template><embed src="//bad"></template>', '<template><embed></template>'],
  ['<noscript><b title="</noscript>">a</b></noscript>', '<b title="</noscript>">a</b>'],
  ['<a@b>text</a@b>', 'text'],
])('%s', (html, expected) => {
  expect(inDiv(html)).toBe(expected)
})

it('reports each refused URL to the listener and on the file', () => {
  const onBlocked = vi.fn()
  const file = process('a\n[b](https://bad.example) ![c](tel:1)', [harden, { onBlocked }])
  expect(onBlocked.mock.calls).toEqual([
    [{ url: 'https://bad.example', kind: 'link', reason: 'unlisted' }],
    [{ url: 'tel:1', kind: 'image', reason: 'protocol' }],
  ])
  expect(file.messages.map(String)).toEqual([
    '2:1-2:25: Blocked link (unlisted): https://bad.example',
    '2:26-2:37: Blocked image (protocol): tel:1',
  ])
})

it('takes the classes of its indicators from the options', () => {
  expect(
    String(
      process('[a](/a)![](/b)', [harden, { blockedLinkClass: 'x y', blockedImageClass: 'z' }]),
    ),
  ).toBe(
    '<p><span title="Blocked URL: /a" class="x y" data-hardmark="blocked-link">a [blocked]</span>' +
      '<span class="z" data-hardmark="blocked-image">[Image blocked: No description]</span></p>',
  )
})

it('needs an origin for any list but the wildcard', () => {
  expect(() => harden({ allowedImagePrefixes: ['*', 'https://a.example'] })).toThrow(
    'defaultOrigin is required when allowedLinkPrefixes or allowedImagePrefixes are provided',
  )
})

it('turns HTML that is still a string into text, and says what to do', () => {
  const file = unified()
    .use(remarkParse)
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(harden)
    .use(rehypeStringify, { allowDangerousHtml: true })
    .processSync('a <img src="https://other.example/a.png">')
  expect(String(file)).toBe('<p>a &#x3C;img src="https://other.example/a.png"></p>')
  expect(file.messages.map(({ ruleId, reason }) => [ruleId, reason])).toEqual([
    ['raw-html', expect.stringContaining('`rehype-raw` before `harden`')],
  ])
  expect(process('a <b>c</b>', harden).messages).toEqual([])
})

it.each([
  [{ type: 'text', value: 'a' }, 'a'],
  [{ type: 'element', tagName: 'b', properties: {}, children: [] }, '<b></b>'],
  [{ type: 'element', tagName: 'script', properties: {}, children: [] }, ''],
])('takes %j for the root', (node, expected) => {
  expect(String(process('x', () => () => node, harden))).toBe(expected)
})

describe('MDX', () => {
  const passThrough = ['mdxJsxFlowElement', 'mdxJsxTextElement']
  const processor = unified()
    .use(remarkParse)
    .use(remarkMdx)
    .use(remarkRehype, { passThrough })
    .use(harden, options)

  function print(node) {
    if (node.type === 'text') return node.value
    const content = node.children.map(print).join('')
    if (!node.attributes) return content
    const attributes = node.attributes.map(({ name, value }) =>
      value instanceof Object ? ` ${name}={${value.value}}` : ` ${name}="${value}"`,
    )
    return `<${node.name ?? ''}${attributes.join('')}>${content}</>`
  }

  it.each([
    ['<img src="https://other.example/a.png" alt="a" />', '[Image blocked: a]'],
    ['<img src="/a.png" width={2} />', '<img src="/a.png" width={2}></>'],
    ['<img src={url} alt="a" />', '[Image blocked: a]'],
    ['<a href="https://other.example">a</a>', 'a [blocked]'],
    ['<a href={url}>a</a>', '<a>a</>'],
    [
      '<a href="//link.example">a</a>',
      '<a href="https://link.example/" target="_blank" rel="noopener noreferrer">a</>',
    ],
    ['<video {...props} poster="//bad" srcSet={set} />', '<video></>'],
    ['<Link href="https://other.example" size={2}>a</Link>', '<Link size={2}>a</>'],
    ['<Title>a</Title>', '<Title>a</>'],
    ['<>![a](//bad)<script>b</script></>', '<>[Image blocked: a]</>'],
    ["<b style={{color: 'red'}} onClick={run}>a</b>", "<b style={{color: 'red'}}>a</>"],
    ["<b style={{background: 'url(//bad)'}}>a</b><b style={css}>b</b>", '<b>a</><b>b</>'],
  ])('%s', (text, expected) => {
    expect(print(processor.runSync(processor.parse(text)))).toBe(expected)
  })
})
