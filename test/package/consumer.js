import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { bin, run } from '../support/npm.js'

export function expectConsumerToRun(app) {
  copyFileSync(join(import.meta.dirname, 'consumer.tsx'), join(app, 'main.tsx'))
  run(app, bin('tsc'), 'main.tsx', '--strict', '--jsx', 'react-jsx', '--module', 'nodenext')

  const { stdout, stderr } = run(app, 'node', 'main.js')
  const link =
    '<a href="https://a.example/" target="_blank" rel="noopener noreferrer">a</a> <span>b</span>'
  expect(stdout).toContain(
    `<div id="dark"><p>${link} c</p></div><div class="hardmark">${link} <b>7</b>`,
  )
  expect([stdout.endsWith('false\n'), stderr]).toEqual([true, ''])
}
