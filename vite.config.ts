import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parse } from 'postcss'
import { defineConfig } from 'vitest/config'

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url))

const entries = [
  'index.ts',
  'core.ts',
  'react-markdown.ts',
  'rehype.ts',
  'code.ts',
  'code-worker.ts',
  'math.ts',
  'mermaid.ts',
  'base/absent.ts',
  'plugins/code/edge.ts',
  'plugins/code/worker.ts',
  'plugins/mermaid/edge.ts',
]

const workerAddress = "new URL('./worker.js', import.meta.url)"

const unit = {
  environment: 'jsdom',
  setupFiles: 'test/support/setup.js',
  maxWorkers: '100%',
  pool: 'threads',
}
/**
 * CI runs these after `npm test`, each in a worker of its own. They stream many generated texts, compare
 * with other renderers, or replace a module.
 */
const thorough = [
  'components/{copy-message,differential,on-demand,react-markdown,react-markdown-calls,react-markdown-oracle}',
  'harden/copied-names',
  'limits/*',
  'markdown/{lost-words,micromark,positions,simple-html,spec,their-plugins,unspoiled}',
  'plugins/{grammars,math,mermaid,versions}',
  'policy/urls',
  'stream/*',
].map((file) => `test/unit/${file}.test.{js,jsx}`)
/** CI runs these of the slow tests, and a release all. */
const inCi = {
  browser: ['leaks', 'sweep/sweep', 'engines'],
  package: ['contents', 'size', 'server-component', 'apps'],
}

export default defineConfig({
  plugins: [
    {
      // The stylesheet ships as it is written: no module imports it, so the build never sees it.
      name: 'hardmark:styles',
      apply: (config, { command }) => command === 'build' && Boolean(config.build?.lib),
      generateBundle() {
        const css = readFileSync(source('styles.css'), 'utf8')
        this.emitFile({ type: 'asset', fileName: 'styles.css', source: css })
        this.emitFile({ type: 'asset', fileName: 'unlayered.css', source: withoutLayer(css) })
      },
    },
    {
      // The application's bundler builds the worker, so its address is hidden from ours.
      name: 'hardmark:worker',
      enforce: 'pre',
      apply: (config, { command }) => command === 'build' && Boolean(config.build?.lib),
      transform: (code) => code.replace(workerAddress, 'WORKER_ADDRESS'),
      renderChunk: (code) => code.replace('WORKER_ADDRESS', workerAddress),
    },
  ],
  // Otherwise a build with another NODE_ENV, as in an install from git, needs React's development runtime.
  oxc: { jsx: { development: false } },
  resolve: {
    // Tests, stories and the manual's examples import the package by its name.
    alias: [
      { find: /^hardmark$/, replacement: source('index.ts') },
      {
        find: /^hardmark\/(core|react-markdown|rehype|code|math|mermaid)$/,
        replacement: source('$1.ts'),
      },
      { find: /^hardmark\/code\/worker$/, replacement: source('code-worker.ts') },
      { find: /^#for-clicks$/, replacement: source('components/controls/for-clicks.ts') },
      { find: /^#html-parser$/, replacement: 'rehype-raw' },
      { find: /^#katex$/, replacement: source('plugins/math/with-katex.ts') },
      { find: /^hardmark\/styles.css$/, replacement: source('styles.css') },
    ],
  },
  build: {
    lib: {
      entry: entries.map(source),
      formats: ['es'],
    },
    minify: false,
    target: 'es2022',
    rolldownOptions: {
      external: /^[#@a-z][^:]*$/,
      onwarn: (warning, warn) => warning.code !== 'MODULE_LEVEL_DIRECTIVE' && warn(warning),
      // One file for each module keeps `'use client'` on the modules that need it.
      output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: '[name].js' },
    },
  },
  test: {
    projects: [
      project('unit', { ...unit, exclude: thorough, isolate: false }),
      project('thorough', { ...unit, include: thorough }),
      project('browser', { ...slow('browser'), maxConcurrency: 2 }),
      project('package', {
        ...slow('package'),
        globalSetup: 'test/support/prepare.js',
        testTimeout: 600_000,
      }),
    ],
  },
})

/**
 * The rules of our layer, in none. Each gets the specificity of two element names, which is more than
 * a reset's and less than a utility's. For buttons, a reset has `[type='button']`.
 */
function withoutLayer(css: string): string {
  const sheet = parse(css)
  sheet.walkComments((comment) => void comment.remove())
  sheet.each((node) => {
    const isHandingBack = node.type === 'rule' && node.toString().includes('revert-layer')
    if (isHandingBack) node.remove()
  })
  sheet.walkAtRules('layer', (layer) => {
    layer.walkRules((rule) => {
      const weight = /\bbutton\b/.test(rule.selector) ? ':is(*, a[a])' : ':is(*, a a)'
      rule.selectors = rule.selectors.map((selector) => weight + selector)
    })
    layer.replaceWith(layer.nodes ?? [])
  })
  return sheet.toString()
}

function project(name: string, options: object) {
  const include = [`test/${name}/**/*.test.{js,jsx}`]
  const test = { name, include, testTimeout: 120_000, hookTimeout: 600_000, ...options }
  return { extends: true as const, test }
}

function slow(name: keyof typeof inCi) {
  const files = process.env.SUITE === 'whole' ? ['**/*'] : inCi[name]
  return {
    include: files.map((file) => `test/${name}/${file}.test.{js,jsx}`),
    fileParallelism: false,
  }
}
