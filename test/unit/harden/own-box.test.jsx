import { render } from '@testing-library/react'
import { hardenReactMarkdown, StreamingMarkdown } from 'hardmark'
import { harden } from 'hardmark/rehype'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { openSchema } from '../../support/open-schema.js'
import { finished, Hardened, hardened } from '../../support/render.jsx'
import { process } from '../../support/to-html.js'

// Raw HTML with no sanitizer in its way: what is left of a message stays inside its own box.

const sanitizeSchema = openSchema(['code', 'shadowrootmode', 'remove', 'commandfor'])
const faces = {
  hoc: (text) => <Hardened rehypePlugins={[rehypeRaw]}>{text}</Hardened>,
  streaming: (text) => (
    <StreamingMarkdown sanitizeSchema={sanitizeSchema}>{text}</StreamingMarkdown>
  ),
}

// React warns of unknown elements and of uncontrolled inputs.
beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))

const cases = [
  ['<embed type="text/html" code="https://other.example/x">', '<embed type="text/html">'],
  ['<object archive="a" standby="b" width="9">c</object>', '<object width="9">c</object>'],
  ['<svg><html>x</html></svg>', '<svg>x</svg>'],
  ['<math><html>x</html></math>', '<math>x</math>'],
  ['<menuitem>a</menuitem>', 'a'],
  [
    '<svg><image href="#a"></image><use href="#a"></use></svg>',
    '<svg><image></image><use href="#a"></use></svg>',
  ],
  [
    '<math href="#a"><mi href="mailto:a@b.example">x</mi><mtext><a href="#a">y</a></mtext></math>',
    '<math><mi>x</mi><mtext><a>y</a></mtext></math>',
  ],
  ['<constructor>a</constructor>', 'a'],
  ['<input type=file value=x>', '<input type="file">'],
  ['<svg><xmlns>a</xmlns></svg>', '<svg>a</svg>'],
  ['<svg><select multiple>a</select></svg>', '<svg>a</svg>'],
  ['<svg><x-y class="a">b</x-y></svg>', '<svg>b</svg>'],
  ['<b style="has-own-property:1;top:0">a</b>', '<b>a</b>'],
  ['<svg><a:script>a</a:script></svg>', '<svg>a</svg>'],
  ['<textarea value="a">b</textarea>', '<textarea>b</textarea>'],
  [
    '<form><input name=appendChild><b>a</b></form>',
    '<form><input name="user-content-appendChild"><b>a</b></form>',
  ],
  ['<form name="createElement">a</form>', '<form name="user-content-createElement">a</form>'],
  [
    '<button form="pay" autofocus accesskey="a">a</button>',
    '<button form="user-content-pay">a</button>',
  ],
  ['<button popovertarget="menu" commandfor="menu">a</button>', '<button>a</button>'],
  ['<label for="agree">a</label>', '<label for="user-content-agree">a</label>'],
  ['<b contenteditable>a</b>', '<b>a</b>'],
  ['<title>Sign in again</title>', 'Sign in again'],
  ['<svg><title>A chart</title></svg>', '<svg><title>A chart</title></svg>'],
  ['<svg><desc><title>a</title></desc></svg>', '<svg><desc>a</desc></svg>'],
  ['<meta name="theme-color" content="red">a', 'a'],
  ['<selectedcontent>a</selectedcontent>', 'a'],
  ['<template shadowrootmode="open"></template>a', '<template></template>a'],
  ['<x-y remove="a" lang="en">b</x-y>', '<x-y lang="en">b</x-y>'],
  ['<svg><set href="#page" to="1"/></svg>', '<svg><set to="1"></set></svg>'],
  ['<b style="background:ur/**/l(//other.example)">a</b>', '<b>a</b>'],
  ['<b style="length:1">a</b><b style="parent-rule:1">b</b>', '<b>a</b><b>b</b>'],
  ['<b style="set-property:1;--a:1">a</b>', '<b>a</b>'],
  ['<svg><style>a{fill:&amp;#117;rl(//other.example)}</style></svg>', '<svg></svg>'],
  ['<svg><xmp><g id="</xmp><img src=x>">a</g></xmp></svg>', '<svg><xmp>a</xmp></svg>'],
]

describe.each(cases)('%s', (html, expected) => {
  const text = `<div>${html}</div>`

  it.each(Object.keys(faces))('in the %s component, and on the server', (face) => {
    const { container } = render(faces[face](text))
    expect(container.querySelector('div:not(.hardmark)').innerHTML).toBe(expected)
    expect(renderToStaticMarkup(faces[face](text)).replaceAll('/>', '>')).toContain(
      `<div>${expected}</div>`,
    )
    expect(document.head.innerHTML).toBe('')
  })

  it('in the plugin', () => {
    expect(String(process(text, harden))).toBe(`<div>${expected}</div>`)
  })
})

it('keeps `plaintext` from taking the rest of the page', () => {
  expect(String(process('<plaintext>a', harden))).not.toContain('<plaintext')
})

it.each([
  ['<style>body{display:none}</style>', '<style>@scope{body{display:none}}</style>'],
  ['<style>a{content:"}"}/*}*/</style>', '<style>@scope{a{content:"}"}/*}*/}</style>'],
  ['<style>}body{display:none}</style>', ''],
  ['<style>a{b:url(#"})"}}body{display:none}</style>', ''],
])('confines the stylesheet %s', (text, expected) => {
  expect(hardened(text, { rehypePlugins: [rehypeRaw] })).toBe(expected)
  expect(finished(text, { sanitizeSchema })).toBe(expected)
})

it("leaves an element to the caller's renderer of that name", () => {
  const components = {
    title: ({ children }) => <h2>{children}</h2>,
    embed: ({ chart }) => <i>{chart}</i>,
  }
  const text = '<div><title>a</title><embed chart="b"></div>'
  const expected = '<div><h2>a</h2><i>b</i></div>'
  expect(hardened(text, { components, rehypePlugins: [rehypeRaw] })).toBe(expected)
  expect(finished(text, { components, allowedTags: { title: [], embed: ['chart'] } })).toBe(
    expected,
  )
})

it('judges after a `rehype-raw` that the wrapped component adds last', () => {
  const Wrapped = hardenReactMarkdown(({ rehypePlugins, ...props }) => (
    <ReactMarkdown {...props} rehypePlugins={[...rehypePlugins, rehypeRaw]} />
  ))
  const { container } = render(<Wrapped>{'<div><script>a</script><title>b</title></div>'}</Wrapped>)
  expect(container.innerHTML).toBe('<div>b</div>')
})

it("leaves a whole page's own head to the plugin's caller", () => {
  const element = (tagName, properties, ...children) => ({
    type: 'element',
    tagName,
    properties,
    children,
  })
  const head = element('head', {}, element('title', {}), element('meta', { charSet: 'utf-8' }))
  const page = { type: 'root', children: [element('html', {}, head, element('body', {}))] }
  const before = structuredClone(page)
  harden()(page)
  expect(page).toEqual(before)
})
