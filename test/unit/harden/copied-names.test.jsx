import fc from 'fast-check'
import { hardenReactMarkdown } from 'hardmark'
import { colorChips, harden } from 'hardmark/rehype'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import remarkDirective from 'remark-directive'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { openSchema } from '../../support/open-schema.js'
import { copyDirectives, membersOf, reactProps } from '../../support/directives.js'
import { DropIn, finished, Hardened, hardened, mount, stream } from '../../support/render.jsx'
import { process } from '../../support/to-html.js'

// A plugin is trusted, but the names and values that it copies are the message's.

const inRoot = (Component) =>
  function InRoot({ controls: _, isStreaming: __, ...props }) {
    return (
      <div>
        <Component {...props} />
      </div>
    )
  }

const members = membersOf(HTMLElement)
const sanitizeSchema = openSchema([...members, ...reactProps, 'kind', 'attributename', 'HREF'])
const faces = {
  hoc: { as: inRoot(Hardened) },
  dropIn: { as: DropIn },
  streaming: { sanitizeSchema },
}

// React warns of unknown elements and props.
beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))

describe.each(Object.keys(faces))('directives in %s', (face) => {
  const props = { ...faces[face], remarkPlugins: [remarkDirective, copyDirectives] }

  it.each([
    ['a :my-el[x]{outerHTML="<img src=/x>"} b', '<p>a <my-el>x</my-el> b</p>'],
    ['::my-el{tagName=a}', '<my-el></my-el>'],
    ['::my-el{kind=a data-b=c title=d}', '<my-el kind="a" data-b="c" title="d"></my-el>'],
    ['::textarea[a]{defaultValue=b}', '<textarea>a</textarea>'],
    [':::svg\n::set{attributename=href to="https://a.example/"}\n:::', '<svg></svg>'],
  ])('streams %j', (text, expected) => {
    expect(stream(text, props, 3).frames.join()).not.toContain('<img')
    expect(finished(text, props)).toBe(expected)
  })

  it('sets no member of a custom element, and throws on no prop of React', () => {
    const tags = ['my-el', 'div', 'textarea', 'select', 'input', 'option']
    for (const tag of tags) {
      const names = tag === 'my-el' ? [...members, ...reactProps] : reactProps
      const text = names.map((name) => `::${tag}[★]{${name}="<u>b</u>"}`).join('\n')
      stream(text, props, text.length)
      const { container, show } = mount(props)
      show(text)
      // The HTML parser throws on one name, and that block is then shown as text.
      expect(container.querySelectorAll('[data-hardmark=recovered]').length).toBeLessThan(2)
      expect(container.textContent.match(/★/g)).toHaveLength(names.length)
      expect(container.querySelector('u')).toBeNull()
      const Message = props.as ?? DropIn
      expect(renderToStaticMarkup(<Message {...props}>{text}</Message>)).not.toContain('<u>')
    }
  })
})

describe('with no sanitizer', () => {
  const props = { as: DropIn, remarkPlugins: [remarkDirective, copyDirectives] }

  it.each([
    ['::toString[a]', 'a'],
    ['::div[a]{constructor=b}', '<div>a</div>'],
  ])('renders %j', (text, expected) => {
    expect(finished(text, props)).toBe(expected)
  })

  it('opens a link in a new tab however its attributes are spelled', () => {
    expect(finished('::a[b]{HREF="https://a.example/" TARGET=_top}', props)).toBe(
      '<a href="https://a.example/" ↗>b</a>',
    )
  })

  it("gives a caller's renderer every name", () => {
    const components = { 'my-el': ({ userId }) => userId }
    expect(finished('::my-el{userId=a}', { ...props, components })).toBe('a')
  })

  it('takes no element for an indicator', () => {
    const components = { blockedImage: () => 'Load' }
    expect(finished('::blockedImage[a]{url=b}', { ...props, components })).not.toContain('Load')
  })
})

describe('a mark that the message writes', () => {
  const marks = ['recovered', 'alert', 'controls', 'link-host', 'blocked-link', 'color-chip']
  const rehypePlugins = [rehypeRaw]

  it.each(Object.keys(faces))('changes nothing in %s', (face) => {
    const props = {
      ...faces[face],
      rehypePlugins,
      components: { pre: 'samp' },
      disallowedElements: ['form', 'style'],
      urlTransform: () => '#b',
    }
    const property = fc.property(
      fc.constantFrom('pre', 'form', 'style', 'blockquote', 'a', 'span'),
      fc.mixedCase(fc.constant('data-hardmark')),
      fc.constantFrom(...marks),
      (tag, name, value) => {
        const write = (mark) => `<${tag} ${mark} data-alert="note" href="#a">a</${tag}>`
        expect(finished(write(`${name}="${value}"`), props)).toBe(finished(write(''), props))
      },
    )
    fc.assert(property, { seed: 1, numRuns: 40 })
  })

  it('is dropped by the plugin, which keeps ours', () => {
    const html = String(process('<b data-hardmark="alert">`#fff`</b>', colorChips, harden))
    expect(html.match(/data-hardmark="[^"]*"/g)).toEqual(['data-hardmark="color-chip"'])
  })

  it('takes the place of no block that is past a limit', () => {
    expect(hardened('~~~hardmark-23.\na\n~~~\n\n> > b', { limits: { maxDepth: 1 } })).toBe(
      '<pre><code class="language-hardmark-23.">a\n</code></pre><pre data-hardmark="recovered">&gt; &gt; b</pre>',
    )
  })
})

describe.each([
  ['its own rehype plugins', { rehypePlugins: [rehypeRaw] }],
  ['a plugin that adds another', { rehypePlugins: [addRaw] }],
  ['its own plugins of both kinds', { rehypePlugins: [rehypeRaw], remarkPlugins: [] }],
])('the HOC around a component with %s', (_, own) => {
  const as = inRoot(hardenReactMarkdown((props) => <ReactMarkdown {...props} {...own} />))

  it.each([
    ['<iframe srcdoc="<script>a</script>"></iframe>', '<iframe></iframe>'],
    ['<div><script>a</script>b</div>', '<div>b</div>'],
    ['<a href="#a"><iframe srcdoc="a"></iframe></a>', '<p><a href="#a"><iframe></iframe></a></p>'],
    ['<table background="https://a.example/"></table>', '<table></table>'],
    ['<script>a</script>', ''],
    ['<title>a</title>', 'a'],
  ])('judges %s', (text, expected) => {
    expect(finished(text, { as }).replace(/<\/?span>/g, '')).toBe(expected)
  })
})

function addRaw() {
  this.use(rehypeRaw)
}

it('shows a block past a limit once, in a component that has a processor for each list', () => {
  const as = hardenReactMarkdown(DropIn)
  expect(finished('a\n\n> > b', { as, limits: { maxDepth: 1 } })).toBe(
    '<p>a</p><pre data-hardmark="recovered">&gt; &gt; b</pre>',
  )
})
