// npm run bench -- [pattern of workloads] [pattern of renderers]
import { cpus } from 'node:os'
import { join } from 'node:path'
import { bundle, html, launch, openPage, serve } from '../support/browser.js'
import { between, defused, pastLimits } from '../support/hostile.js'
import { workload } from '../support/workloads.js'

const [workloadPattern, rendererPattern] = process.argv.slice(2).map((source) => new RegExp(source))
const limit = 20_000
const step = 16
const everyone = ['hardmark', 'markdown-to-jsx', 'Streamdown', 'harden-react-markdown', 'floor']
const both = ['hardmark', 'hardmark HOC']

const streamed = (shape, size, target, renderers = everyone) => ({
  name: `${shape}, ${size} KB`,
  text: workload(shape, size * 1000),
  step,
  renderers,
  target,
})
const once = (name, text, renderers, target) => ({ name, text, step: Infinity, renderers, target })
const hostile = Object.entries({ ...pastLimits, ...defused })

const rows = [
  streamed('answer', 40, [0.5, 'markdown-to-jsx']),
  streamed('answer', 4, [0.5, 'Streamdown']),
  streamed('table', 20, [0.5, 'markdown-to-jsx']),
  streamed('list', 20, [1, 'markdown-to-jsx']),
  streamed('code', 20, [1, 'markdown-to-jsx'], [...everyone, 'hardmark + Shiki']),
  streamed('paragraph', 10, [0.33, 'Streamdown']),
  once('answer, 40 KB, rendered once', workload('answer', 40_000), everyone, [
    1,
    'harden-react-markdown',
  ]),
  streamed('answer', 20, undefined, ['hardmark', 'floor']),
  streamed('answer', 200, [13, 'hardmark', 'answer, 20 KB'], ['hardmark', 'floor']),
  streamed('code', 80, undefined, ['hardmark', 'hardmark + Shiki']),
  once('ordinary, 100 KB', workload('answer', 100_000), both),
  once('ordinary, 1 MB', workload('answer', 1_000_000), both),
  ...hostile.map(([name, make]) => ({
    ...once(`hostile: ${name}`, between(make(100_000)), both, [10, undefined, 'ordinary, 100 KB']),
    runs: 1,
  })),
  ...[['ordinary', () => workload('answer', 100_000)], ...hostile].map(([name, make]) => ({
    name: `100 KB in 400 updates: ${name}`,
    text: between(make(100_000)),
    step: 250,
    renderers: ['hardmark'],
    runs: 1,
  })),
].filter(({ name }) => workloadPattern?.test(name) ?? true)

const files = await bundle(join(import.meta.dirname, 'page.jsx'))
// Isolation gives the page a clock that is fine enough for a single update.
const headers = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
}
const server = await serve((path) => ({
  body: path === '/' ? html() : (files.get(path) ?? ''),
  headers,
}))
const browser = await launch([
  '--enable-precise-memory-info',
  '--js-flags=--expose-gc --max-old-space-size=768',
])
console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}\n`)

const results = new Map()
for (const [index, row] of rows.entries()) {
  for (const renderer of row.renderers.filter((name) => rendererPattern?.test(name) ?? true)) {
    process.stderr.write(`[${index + 1}/${rows.length}] ${row.name}: ${renderer} … `)
    const result = await measure(row, renderer)
    results.set(`${row.name} ${renderer}`, result)
    process.stderr.write(`${formatTotal(result)}\n`)
  }
}
await browser.close()
await server.close()
report()

async function measure({ text, step: size, runs = 3 }, renderer) {
  const { page, context } = await openPage(browser, [server])
  await page.goto(server.origin)
  if (renderer.includes('Shiki')) await page.evaluate(() => window.loadGrammar())
  const run = (input) =>
    page.evaluate((options) => window.measure(options), {
      renderer,
      text: input,
      step: Math.min(size, input.length),
      limit,
    })

  const all = [await run(runs > 1 ? text : workload('answer', 20_000))]
  while (all.length <= runs && all.at(-1).total <= limit) all.push(await run(text))
  await context.close()

  const last = all.at(-1)
  if (last.total > limit) return { ...last, isOver: true }
  if (renderer.includes('Shiki') && !last.isHighlighted) throw new Error('Nothing was highlighted')
  return all.slice(1).toSorted((a, b) => a.total - b.total)[runs >> 1]
}

function formatTotal({ total, isOver }) {
  return isOver ? `over ${limit / 1000} s` : `${total.toFixed(0)} ms`
}

function report() {
  console.log(
    '\n| Workload | Renderer | Total | Slowest update | Retained heap | Characters shown | Ratio (target) |',
  )
  console.log('| --- | --- | --: | --: | --: | --: | --- |')
  for (const { name, renderers, target } of rows) {
    for (const renderer of renderers) {
      const result = results.get(`${name} ${renderer}`)
      if (!result) continue
      const [most, peer = renderer, peerRow = name] = target ?? []
      const base = most && both.includes(renderer) && results.get(`${peerRow} ${peer}`)
      const ratio = base && result.total / base.total
      const verdict = base
        ? `${base.isOver ? '<' : ''}${ratio.toFixed(2)} × ${peerRow === name ? peer : peerRow} (${most}${ratio > most ? ', MISSED' : ''})`
        : ''
      const shown = `${result.shown}${result.isRecovered ? ', recovered' : ''}`
      console.log(
        `| ${name} | ${renderer} | ${formatTotal(result)} | ${result.slowest.toFixed(1)} ms | ${(result.heap / 1e6).toFixed(1)} MB | ${shown} | ${verdict} |`,
      )
    }
  }
}
