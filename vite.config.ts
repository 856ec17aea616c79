import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url))

export default defineConfig({
  plugins: [
    {
      // The stylesheet ships as it is written: no module imports it, so the build never sees it.
      name: 'hardmark:styles',
      apply: (config) => Boolean(config.build?.lib),
      generateBundle() {
        this.emitFile({
          type: 'asset',
          fileName: 'styles.css',
          source: readFileSync(source('styles.css')),
        })
      },
    },
  ],
  // Otherwise a build with another NODE_ENV, as in an install from git, needs React's development runtime.
  oxc: { jsx: { development: false } },
  resolve: {
    // Tests, stories and the manual's examples import the package by its name.
    alias: [
      { find: /^hardmark$/, replacement: source('index.ts') },
      { find: /^hardmark\/(core|rehype|code|math|mermaid)$/, replacement: source('$1.ts') },
      { find: /^hardmark\/styles.css$/, replacement: source('styles.css') },
    ],
  },
  build: {
    lib: {
      entry: ['index.ts', 'core.ts', 'rehype.ts', 'code.ts', 'math.ts', 'mermaid.ts'].map(source),
      formats: ['es'],
    },
    minify: false,
    target: 'es2022',
    rolldownOptions: {
      external: /^[@a-z][^:]*$/,
      onwarn: (warning, warn) => warning.code !== 'MODULE_LEVEL_DIRECTIVE' && warn(warning),
      // One file for each module keeps `'use client'` on the modules that need it.
      output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: '[name].js' },
    },
  },
  test: {
    projects: [
      project('unit', { environment: 'jsdom', setupFiles: 'test/support/setup.js' }),
      project('browser', { fileParallelism: false, maxConcurrency: 2 }),
      project('package', { fileParallelism: false, testTimeout: 600_000 }),
    ],
  },
})

function project(name: string, options: object) {
  const include = [`test/${name}/**/*.test.{js,jsx}`]
  const test = { name, include, testTimeout: 120_000, hookTimeout: 600_000, ...options }
  return { extends: true as const, test }
}
