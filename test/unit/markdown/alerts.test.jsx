import { describe, expect, it } from 'vitest'
import { prefixes } from '../../fuzz/inputs.js'
import { checkSteps } from '../../fuzz/properties.js'
import { finished, stream } from '../../support/render.jsx'

const brief = (html) =>
  html.replace(
    /<blockquote data-hardmark="alert" data-alert="(\w+)" role="note"><p data-hardmark="alert-title"><svg.*?<\/svg>(.*?)<\/p>/g,
    '<blockquote $1 $2>',
  )

describe.each([
  ['> [!NOTE]\n> a', '<blockquote note Note><p>a</p></blockquote>'],
  ['>[!tip]  \n>\n> - a\n> - b', '<blockquote tip Tip><ul><li>a</li><li>b</li></ul></blockquote>'],
  [
    '> [!IMPORTANT] Same **line**',
    '<blockquote important Important><p>Same <strong>line</strong></p></blockquote>',
  ],
  ['- > [!WARNING]\n  > a', '<ul><li><blockquote warning Warning><p>a</p></blockquote></li></ul>'],
  ['> [!CAUTION]', '<blockquote caution Caution></blockquote>'],
])('%j', (text, expected) => {
  it('is a callout, and shows nothing of its marker on the way', () => {
    const view = stream(text)
    expect([brief(view.last), brief(view.finished)]).toEqual([expected, expected])
    expect(view.texts.filter((shown) => /[[!]/.test(shown))).toEqual([])
    expect(view.frames.filter((frame) => frame.includes('<blockquote>'))).toEqual([])
    expect(() => checkSteps('plain', prefixes(text, [1]))).not.toThrow()
  })
})

it.each([
  '> [!OTHER]\n> a',
  '> a\n> [!NOTE]',
  '> \\[!NOTE]',
  '[!NOTE]',
  '> [!NOTE](/a)',
  '> [!NOTE] > > a',
  '```\n> [!NOTE]\n```',
])('%j is none', (text) => {
  expect(finished(text)).toBe(finished(text, { repair: false }))
})

it('is a repair, takes its title from the translations, and needs nothing of the schema', () => {
  const text = '> [!NOTE]\n> a <b>b</b>'
  expect(finished(text, { repair: false })).toContain('[!NOTE]')
  const props = {
    translations: { alertNote: 'Hinweis' },
    sanitizeSchema: { attributes: {} },
    remarkPlugins: [() => () => {}],
  }
  expect(brief(stream(text, props).last)).toBe(
    '<blockquote note Hinweis><p>a <b>b</b></p></blockquote>',
  )
})
