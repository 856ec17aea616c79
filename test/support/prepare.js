import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { root } from './browser.js'
import { asTested, createApp, run } from './npm.js'
import { isWhole } from './sample.js'

const common = asTested(
  'react',
  'react-dom',
  '@types/react',
  '@types/react-dom',
  'react-markdown',
  'shiki',
  'katex',
  'mermaid',
  'vite',
)
const forRelease = [
  'next@16.5.3',
  'typescript@5.9.3',
  '@tailwindcss/postcss@4.3.5',
  'webpack@5.114.5',
  'webpack-cli@6.0.1',
  'jest@30.2.0',
  'jest-environment-jsdom@30.2.0',
  '@babel/preset-env@7.28.5',
  '@babel/preset-react@7.28.5',
  ...asTested('tailwindcss', 'ai', '@ai-sdk/react', '@types/node', '@testing-library/react'),
  ...asTested('@testing-library/dom', 'remark-gfm', 'esbuild', 'vitest'),
]

/** Packs the built library once, and installs it in a folder in which the tests make their applications. */
export default function prepare({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), 'hardmark-'))
  run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch)
  const tarball = join(scratch, readdirSync(scratch)[0])
  provide('tarball', tarball)
  provide(
    'installed',
    createApp(join(scratch, 'apps'), tarball, ...common, ...(isWhole ? forRelease : [])),
  )
  return () => rmSync(scratch, { recursive: true, force: true })
}
