import { waitFor } from '@testing-library/react'
import { code, createCodePlugin } from 'hardmark/code'
import { defaultJavaScriptRegexConstructor } from 'shiki/engine/javascript'
import { bundledLanguages } from 'shiki/langs'
import { expect, it, vi } from 'vitest'
import { hideAnchors } from '../../../src/plugins/code/anchors.js'
import { prefixes } from '../../fuzz/inputs.js'
import { highlighted, loadLanguage, watchedCodePlugin } from '../../support/highlighting.js'
import { mount } from '../../support/render.jsx'
import { workload } from '../../support/workloads.js'

it('shows plain text at once, and then both themes', async () => {
  const view = mount({ plugins: { code: createCodePlugin({ themes: ['github-light', 'nord'] }) } })
  expect(view.show('```JS\nlet a\n```')).toBe('<pre><code class="language-JS">let a\n</code></pre>')
  await highlighted(view)
  const { style, textContent } = view.container.querySelector('span')
  expect([textContent, style.color, style.getPropertyValue('--shiki-dark')]).toEqual([
    'let',
    'rgb(215, 58, 73)',
    '#81A1C1',
  ])
  expect(view.container.textContent).toBe('let a\n')
})

it('gives a streamed block the colours of a whole one', async () => {
  await loadLanguage(code, 'js')
  const text = '```js\n/* a\n\nb */ let c = `d\n${e}`\n```'
  const [view, whole] = [mount({ plugins: { code } }), mount({ plugins: { code } })]
  prefixes(text, [1]).forEach((part) => view.live(part))
  expect(view.show(text)).toBe(whole.show(text))
  expect(view.container.querySelectorAll('span').length).toBeGreaterThan(8)
})

it('highlights a long block in turns, and no settled line again', async () => {
  const { code: watched, tokenized } = watchedCodePlugin()
  const view = mount({ plugins: { code: watched } })
  const text = workload('code', 30_000).slice(0, -4)
  view.live(text)
  await waitFor(
    () =>
      expect(view.container.querySelector('code').lastChild.previousSibling.style).toBeDefined(),
    { timeout: 60_000 },
  )
  await waitFor(
    () => expect(tokenized.at(-1)).toBe(text.slice(text.lastIndexOf('\n', text.length - 2) + 1)),
    { timeout: 60_000 },
  )
  tokenized.length = 0
  view.live(`${text}let a`)
  view.live(`${text}let a = 1`)
  expect(tokenized.at(-1)).toContain('let a = 1')
  expect(tokenized.join('').length).toBeLessThan(150)
})

it.each(['nonsense', 'constructor', ''])('leaves the language %j plain', async (language) => {
  const view = mount({ plugins: { code } })
  view.show(`~~~${language}\nlet a\n~~~\n\n~~~json\n1\n~~~`)
  await highlighted(view)
  expect(view.container.querySelector('code').innerHTML).toBe('let a\n')
})

it('stays plain if loading fails', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const view = mount({ plugins: { code: createCodePlugin({ themes: ['no-such-theme', 'nord'] }) } })
  view.show('```js\nlet a\n```')
  await waitFor(() =>
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('Shiki failed to load')),
  )
  expect(view.container.querySelector('code').innerHTML).toBe('let a\n')
})

it('rejects wrong themes', () => {
  expect(() => createCodePlugin({ themes: 'nord' })).toThrow(
    '`themes` cannot be "nord". Pass a light and a dark theme',
  )
})

it.each(['shellscript', 'sql', 'java', 'csharp', 'markdown'])(
  'hides anchors from WebKit, and changes no match of %s',
  async (name) => {
    const sources = new Set()
    JSON.stringify((await bundledLanguages[name]()).default, (key, value) => {
      if (/^(begin|match)$/.test(key) && typeof value === 'string') sources.add(value)
      return value
    })
    const changed = [...sources].filter((source) => hideAnchors(source) !== source)
    const lines = ['ls -l # a', '  // b', 'f(1); -- c', 'if x; then y', '# d', '  /* e */']
    const matchesOf = (source) => {
      const pattern = defaultJavaScriptRegexConstructor(source)
      return lines.flatMap((line) =>
        [0, 2].map((lastIndex) => {
          const match = Object.assign(pattern, { lastIndex }).exec(line)
          return match && [match.index, ...match]
        }),
      )
    }
    expect(changed.length).toBeGreaterThan(0)
    expect(changed.map(hideAnchors).map(matchesOf)).toEqual(changed.map(matchesOf))
  },
)

it.each([
  [
    'vue',
    'scss',
    '<script>\nlet a = 1\n',
    'let b = "c"\n</script>\n<template><p>d</p></template>\n',
  ],
  ['md', 'python', '# a\n<!-- b\n', 'c -->\n**d**\n'],
])('keeps the colours of a streaming %s block when %s loads', async (name, other, start, rest) => {
  const plugins = { code: createCodePlugin() }
  const view = mount({ plugins })
  view.live(`~~~${name}\n${start}`)
  await highlighted(view)
  await loadLanguage(plugins.code, other)
  const text = `~~~${name}\n${start}${rest}`
  const whole = mount({ plugins })
  await waitFor(() => expect(whole.live(text)).toMatch(/d(\**|&lt;\/)<\/span>/), {
    timeout: 20_000,
  })
  await waitFor(() => expect(view.live(text)).toBe(whole.live(text)), { timeout: 20_000 })
})
