import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { minVersion } from 'semver'
import { expect, it } from 'vitest'
import { root } from '../support/browser.js'
import { createApp, createScratch, install, run, tarball } from '../support/install.js'

const scratch = createScratch()
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const react = ['react@18.0.0', 'react-dom@18.0.0']
const gfmParts = ['autolink-literal', 'footnote', 'strikethrough', 'table', 'task-list-item']
/** What our dependencies admit in their turn, and an old lock file holds. */
const oldParser = ['micromark@4.0.0', 'micromark-util-subtokenize@2.0.0', 'remark-gfm@4.0.0']

it.each([
  [
    'the lowest versions that we admit',
    [
      'react-markdown@9.0.0',
      ...Object.entries(dependencies).map(([name, range]) => `${name}@${minVersion(range)}`),
    ],
  ],
  [
    'a GFM whose constructs have no names',
    ['react-markdown', ...gfmParts.map((part) => `micromark-extension-gfm-${part}@2.0.0`)],
  ],
])('keeps its defences with %s', (name, packages) => {
  const folder = join(scratch, name.replaceAll(' ', '-'))
  const app = createApp(folder, '--save-exact', ...react, ...oldParser, ...packages)
  install(app, tarball)
  copyFileSync(join(import.meta.dirname, 'lowest.js'), join(app, 'main.js'))

  const cjk =
    '<p>见<a href="https://a.example/x" target="_blank" rel="noopener noreferrer">https://a.example/x</a>，然后</p>'
  expect(JSON.parse(run(app, 'node', 'main.js').stdout)).toEqual({
    cjk,
    cjkWithOwnGfm: cjk,
    tildeWithOwnGfm: '<p>~a~ <del>b</del></p>',
    spaceBeforeLiteralTag: '<p>a <note>b\n\nc</note></p>',
    autolinkTries: { unguarded: true, hoc: 0, streaming: 0 },
  })
})
