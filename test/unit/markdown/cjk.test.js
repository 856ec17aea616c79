// @vitest-environment node
import fc from 'fast-check'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { cjkFriendlyExtension } from 'micromark-extension-cjk-friendly'
import { expect, it } from 'vitest'
import { createPipeline } from '../../support/pipeline.js'
import { runs } from '../../support/sample.js'

const { parse } = createPipeline({ repair: false }).parser
const pieces = [
  '*',
  '**',
  '**',
  '_',
  '__',
  ' ',
  'a',
  '.',
  '"',
  '(',
  '中',
  'あ',
  '한',
  '𠮷',
  '。',
  '：',
  '「',
  '）',
  'Ａ',
  '\u3000',
  '“',
]

it('finds the emphasis that micromark-extension-cjk-friendly finds', () => {
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 9 }), (parts) => {
    const text = `a ${parts.join('')}`
    expect(parse(text)).toEqual(fromMarkdown(text, { extensions: [cjkFriendlyExtension()] }))
  })
  fc.assert(property, { seed: 1, numRuns: runs(5000) })
})
