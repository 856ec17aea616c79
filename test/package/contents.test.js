import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { root } from '../support/browser.js'
import { bin, createInstalledApp, run, tarball } from '../support/install.js'
import { expectConsumerToRun } from './consumer.js'

it('passes publint and attw', () => {
  expect(run(root, bin('publint'), 'run', tarball, '--strict').stdout).toContain('All good')
  expect(
    run(
      root,
      bin('attw'),
      tarball,
      '--profile',
      'esm-only',
      '--exclude-entrypoints',
      'styles.css',
      'unlayered.css',
    ).stdout,
  ).toContain('hardmark/math')
})

it('type-checks in an application, and renders on its server', () => {
  expectConsumerToRun(createInstalledApp('consumer'))
})

it("marks as 'use client' only the modules that need it", () => {
  const dist = join(root, 'dist')
  const marked = readdirSync(dist, { recursive: true }).filter(
    (path) => path.endsWith('.js') && /^.use client/.test(readFileSync(join(dist, path), 'utf8')),
  )
  expect(marked.toSorted()).toEqual([
    'components/controls/blocks.js',
    'components/controls/incomplete.js',
    'components/copy/copy-message.js',
    'components/hoc/after-commit.js',
    'components/streaming/core-markdown.js',
    'components/streaming/drop-in/client-markdown.js',
    'components/streaming/drop-in/markdown-hooks.js',
    'components/streaming/renderers/lasting-call.js',
    'components/streaming/smooth/use-smooth-text.js',
    'components/streaming/streaming-markdown.js',
    'plugins/code/code-in-worker.js',
    'plugins/code/code.js',
    'plugins/code/edge.js',
    'plugins/math/math.js',
    'plugins/mermaid/edge.js',
    'plugins/mermaid/mermaid.js',
  ])
})
