import { render } from '@testing-library/react'
import fc from 'fast-check'
import Markdown from 'hardmark/react-markdown'
import { Children, createElement, useEffect, useState } from 'react'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import remarkGfm from 'remark-gfm'
import { expect, it } from 'vitest'
import { Hardened } from '../../support/render.jsx'
import { runs } from '../../support/sample.js'

// The application's renderers are called, mounted and unmounted as react-markdown does it.

const blocks = [
  'One *two* `three`',
  '# Title',
  '```js\nlet a\n```',
  '- a\n- [x] b\n\n  c',
  '> *quoted* [link](#a)',
  '| a | b |\n| - | -: |\n| `c` | d |',
  '![alt](/a.png) [later][b] *end*',
  '[b]: /b',
  '<div>\n\n*inside*\n\n</div>',
]
const tags = 'p em code pre h1 ul li input blockquote a img table tr td'.split(' ')

const change = fc.record({
  /** With none, the text stays. */
  blocks: fc.option(fc.array(fc.constantFrom(...blocks), { maxLength: 4 })),
  isAppended: fc.boolean(),
  defined: fc.subarray(tags),
  inline: fc.subarray(tags),
  keepsComponents: fc.boolean(),
  plugins: fc.constantFrom('none', 'raw', 'inline'),
})

function logOf(Component, changes) {
  const log = []
  let instances = 0

  const spy = (tag) =>
    function Spy({ node, children, ...props }) {
      const [id] = useState(() => instances++)
      const kinds = Children.toArray(children).map((child) => child.key ?? child)
      log.push({ tag, id, props, kinds, start: node.position?.start.offset })
      useEffect(() => {
        log.push(`mount ${id}`)
        return () => log.push(`unmount ${id}`)
      }, [id])
      return createElement(tag, props, children)
    }
  const definedOnce = Object.fromEntries(tags.map((tag) => [tag, spy(tag)]))

  const view = render(null)
  let text = ''
  let components
  for (const { blocks: more, isAppended, defined, inline, keepsComponents, plugins } of changes) {
    if (more) text = [...(isAppended ? [text] : []), ...more].join('\n\n')
    if (!components || !keepsComponents) {
      components = Object.fromEntries([
        ...inline.map((tag) => [tag, spy(tag)]),
        ...defined.map((tag) => [tag, definedOnce[tag]]),
      ])
    }
    view.rerender(
      <Component
        components={components}
        remarkPlugins={plugins === 'inline' ? [remarkGfm, () => () => {}] : [remarkGfm]}
        rehypePlugins={plugins === 'raw' ? [rehypeRaw] : []}
      >
        {text}
      </Component>,
    )
    log.push('committed')
  }
  view.unmount()
  // The policy gives a link these.
  return JSON.stringify(log, (key, value) => (/^(target|rel)$/.test(key) ? undefined : value), 1)
}

const open = { allowedLinkPrefixes: ['*'], allowedImagePrefixes: ['*'] }

it.each([
  ['hardmark/react-markdown', (props) => <Markdown {...props} {...open} repair={false} />],
  ['the HOC', (props) => <Hardened {...props} {...open} />],
])('%s has the calls, props, mounts and unmounts of react-markdown', (_, Ours) => {
  let longest = 0
  const property = fc.property(fc.array(change, { minLength: 2, maxLength: 6 }), (changes) => {
    const expected = logOf(ReactMarkdown, changes)
    longest = Math.max(longest, expected.length)
    expect(logOf(Ours, changes)).toBe(expected)
  })
  fc.assert(property, { seed: 1, numRuns: runs(400) })
  expect(longest).toBeGreaterThan(5000)
})
