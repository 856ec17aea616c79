import { fireEvent, render, screen, waitFor } from '@testing-library/react'
import { defaultRehypePlugins, StreamingMarkdown } from 'hardmark'
import { math } from 'hardmark/math'
import { Component, createRef, memo, useEffect, useRef, useState } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { prefixes } from '../../fuzz/inputs.js'
import { watchedCodePlugin } from '../../support/highlighting.js'
import { finished, hardened, mount, stream, urlsIn } from '../../support/render.jsx'
import { workload } from '../../support/workloads.js'

describe('a renderer in StreamingMarkdown', () => {
  const show = (view, text, components) =>
    view.rerender(<StreamingMarkdown components={components}>{text}</StreamingMarkdown>)

  it.each([
    ['em', '*a*'],
    ['a', '[a](#a)'],
  ])('written inline for `%s` keeps its state and DOM, with its newest closure', (name, start) => {
    const onMount = vi.fn()
    const inline = (label) => ({
      [name]: () => useCounter(label), // oxlint-disable-line react/rules-of-hooks
    })
    function useCounter(label) {
      const [count, setCount] = useState(0)
      useEffect(() => void onMount(), [])
      return <button onClick={() => setCount(count + 1)}>{`${label} ${count}`}</button>
    }
    const view = render(null)
    show(view, `${start}\n\nb`, inline('first'))
    const button = screen.getByRole('button')
    fireEvent.click(button)
    show(view, `${start}\n\nb c`, inline('second'))
    show(view, `${start}\n\nb c`, inline('third'))
    expect([button.textContent, button.isConnected, onMount.mock.calls.length]).toEqual([
      'third 1',
      true,
      1,
    ])
  })

  it('can be swapped for one with other hooks, or of another kind', () => {
    const One = () => useState('one')[0]
    const Two = () => useRef('two').current + useRef('!').current
    class Three extends Component {
      render = () => 'three'
    }
    const view = render(null)
    const texts = [One, Two, Three, memo(One), Two.bind(null), One].map((em) => {
      show(view, '*a*', { em })
      return view.container.textContent
    })
    expect(texts).toEqual(['one', 'two!', 'three', 'one', 'two!', 'one'])
  })

  it('can be known by its parent as the type of a child', () => {
    const Code = () => null
    const view = render(null)
    show(view, '    a', { code: Code, pre: ({ children }) => String(children.type === Code) })
    expect(view.container.textContent).toBe('true')
  })
})

it('calls no other settled renderer again for one that is inline', () => {
  const strong = vi.fn(() => null)
  const view = mount()
  for (const text of prefixes('**a** *b*\n\nc d e', [11, 1])) {
    view.live(text, { components: { strong, em: () => text } })
  }
  expect(strong).toHaveBeenCalledTimes(1)
  expect(view.container.querySelector('p').textContent).toBe(' **a** *b*\n\nc d e')
})

describe('a page translator', () => {
  const ways = {
    replaces: (text, font) => text.replaceWith(font),
    'inserts, then removes': (text, font) => {
      text.parentNode.insertBefore(font, text)
      text.parentNode.removeChild(text)
    },
    'changes the order': (text, font) => {
      text.parentNode.prepend(font)
      text.remove()
    },
  }

  function translate(root, put) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT)
    const texts = []
    while (walker.nextNode()) texts.push(walker.currentNode)
    const isDue = (it) => it.data.trim() && !it.parentNode.closest('font, [translate=no]')
    for (const text of texts.filter(isDue)) {
      const font = document.createElement('font')
      font.append(text.data.toUpperCase())
      put(text, font)
    }
  }

  const text =
    'Settled *one* here.\n\nSome **bold** and [a link](https://a.example/) `c` x\n===\n\n- a *b*\n- c\n\n  d\n\n| e | *f* g |\n|-|-|\n| h'

  it('is kept out of a message until it is finished', () => {
    const view = mount()
    for (const part of prefixes(text, [7])) {
      view.live(part)
      translate(view.container, ways.replaces)
    }
    expect(view.container.querySelector('font')).toBeNull()
    view.show(text)
    translate(view.container, ways.replaces)
    expect(view.container.textContent).toContain('SETTLED')
  })

  it.each(Object.keys(ways))('that %s is survived when the text changes', (way) => {
    const view = mount()
    for (const part of [...prefixes(text, [9]), 'Other *text*']) {
      expect(view.show(part)).toBe(finished(part))
      translate(view.container, ways[way])
    }
    expect(view.live('Other *text* goes on')).toBe('<p>Other <em>text</em> goes on</p>')
  })

  it('keeps its work when the message renders again with the same text', () => {
    const view = mount()
    view.show('a *b*')
    translate(view.container, ways.replaces)
    view.show('a *b*', { className: 'c' })
    expect(view.container.textContent).toBe('A B')
  })

  it('is told to leave code and maths alone', () => {
    const view = mount({ controls: true, plugins: { math } })
    view.show('a `b` $c$\n\n```js\nd\n```')
    const kept = view.container.querySelectorAll('[translate=no]')
    expect(Array.from(kept, (it) => it.dataset.hardmark ?? it.localName)).toEqual([
      'code',
      'math',
      'language',
      'pre',
      'code',
    ])
  })
})

it('passes attributes and a ref to the root, which is busy while streaming', () => {
  const ref = createRef()
  const attributes = { id: 'a', lang: 'de', role: 'log', 'data-b': 'c', 'aria-label': 'd' }
  const view = mount({ ...attributes, ref, style: { top: 0 }, other: 'e' })
  const shown = () =>
    Object.fromEntries(Array.from(ref.current.attributes, (it) => [it.name, it.value]))
  view.live('a')
  expect(shown()).toEqual({
    ...attributes,
    class: 'hardmark',
    style: 'top: 0px;',
    'aria-busy': 'true',
    translate: 'no',
  })
  view.show('a')
  expect(shown()).not.toHaveProperty('aria-busy')
  view.unmount()
  expect(ref.current).toBeNull()
})

it.each([
  [{ remarkPlugins: [() => () => JSON.parse('{')] }, /plugin threw.*JSON/],
  [{ rehypePlugins: [() => async () => {}] }, /plugin is async/],
])('warns once of %o', (props, message) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  stream('a\n\nb c', props)
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]])
})

describe('a link to a fragment', () => {
  const text =
    '[a](#end) [b](#é) [c](#page)\n\n<h2 id="end">d</h2>\n\n<a name="é"></a>\n\n[e](#end)'
  const expected = ['#user-content-end', '#user-content-%C3%A9', '#page', '#user-content-end']

  it("reaches an id in the message, and otherwise the page's", () => {
    expect(urlsIn(finished(text))).toEqual(expected)
    expect(urlsIn(stream(text).last)).toEqual(expected)
    expect(urlsIn(finished(text, { rehypePlugins: [() => () => {}] }))).toEqual(expected)
  })

  it('does so in the HOC with our sanitizer', () => {
    const rehypePlugins = [defaultRehypePlugins.raw, defaultRehypePlugins.sanitize]
    expect(urlsIn(hardened(text, { rehypePlugins }))).toEqual(expected)
  })
})

it.each([
  ['React هي مكتبة لبناء واجهات المستخدم.', 'rtl'],
  ['שלום means peace, and hello.', 'ltr'],
  ['`use a long name` https://a.example/b/c هنا', 'rtl'],
  ['مرحبا بالعالم', 'auto'],
  ['Hello', 'auto'],
])('gives %s the direction %s', (text, dir) => {
  expect(finished(text, { dir: 'auto' })).toContain(`<p dir="${dir}">`)
})

it('has the colours of a long block at once when it is mounted again', async () => {
  const { code, tokenized } = watchedCodePlugin()
  const props = { plugins: { code } }
  const text = workload('code', 8000).replace(/The end.*/s, '')

  const first = mount(props)
  first.show(text)
  const lastNode = () => first.container.querySelector('code').lastChild
  await waitFor(() => expect(lastNode().data).toBe('\n'), { timeout: 30_000 })
  const markup = first.show(text)
  first.unmount()

  tokenized.length = 0
  expect(finished(text, props)).toBe(markup)
  expect(tokenized).toEqual([])
})
