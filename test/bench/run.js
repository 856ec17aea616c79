// npm run bench -- [pattern of workloads] [pattern of renderers]
import { cpus } from 'node:os'
import { join } from 'node:path'
import { bundle, html, launch, openPage, serve } from '../support/browser.js'
import { workload } from '../support/workloads.js'
import { rows as allRows } from './rows.js'

const [workloadPattern, rendererPattern] = process.argv.slice(2).map((source) => new RegExp(source))
const rows = allRows.filter(({ name }) => workloadPattern?.test(name) ?? true)
/** A run is stopped after so many milliseconds, and is not repeated. */
const limit = 20_000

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
  process.stderr.write(`[${index + 1}/${rows.length}] ${row.name}\n`)
  await measure(row)
}
await browser.close()
await server.close()
report()

/** The renderers take turns, so that a slow minute of the machine is slow for all of them. */
async function measure({ name, texts, step, hasStyle, renderers, runs = 7 }) {
  const runners = []
  for (const renderer of renderers.filter((it) => rendererPattern?.test(it) ?? true)) {
    const runner = await open({ renderer, step, hasStyle, limit })
    const warmUp = await runner.run(runs > 1 ? texts : [workload('answer', 20_000)])
    runners.push({ ...runner, renderer, all: warmUp.isOver ? [warmUp] : [] })
  }
  for (let turn = 0; turn < runs; turn++) {
    for (const { run, all } of runners) if (!all.at(-1)?.isOver) all.push(await run(texts))
  }
  for (const { renderer, all, close } of runners) {
    const median = all.toSorted((a, b) => a.total - b.total)[all.length >> 1]
    if (renderer.includes('Shiki') && !median.isHighlighted)
      throw new Error('Nothing was highlighted')
    results.set(`${name} ${renderer}`, median)
    await close()
  }
}

async function open(settings) {
  const { page, context } = await openPage(browser, [server])
  await page.goto(server.origin)
  if (settings.renderer.includes('Shiki')) await page.evaluate(() => window.loadGrammar())
  return {
    async run(texts) {
      const options = { ...settings, texts }
      const result = await page.evaluate((given) => window.measure(given), options)
      return { ...result, isOver: result.total > limit }
    },
    close: () => context.close(),
  }
}

function report() {
  console.log(
    '\n| Workload | Renderer | Total | Slowest update | Retained heap | Characters shown | Ratio (target) |',
  )
  console.log('| --- | --- | --: | --: | --: | --: | --- |')
  for (const { name, renderers, targets } of rows) {
    for (const renderer of renderers) {
      const result = results.get(`${name} ${renderer}`)
      if (!result) continue
      const target = targets.find((it) => it.renderer === renderer)
      const cells = [
        name,
        renderer,
        result.isOver ? `over ${limit / 1000} s` : `${result.total.toFixed(0)} ms`,
        `${result.slowest.toFixed(1)} ms`,
        `${(result.heap / 1e6).toFixed(1)} MB`,
        `${result.shown}${result.isRecovered ? ', recovered' : ''}`,
        target ? judge(name, result, target) : '',
      ]
      console.log(`| ${cells.join(' | ')} |`)
    }
  }
}

function judge(name, result, { most, peer, row }) {
  const base = results.get(`${row ?? name} ${peer}`)
  if (!base) return ''
  const ratio = result.total / base.total
  const isMissed = ratio > most || result.isOver
  return `${base.isOver ? '<' : ''}${ratio.toFixed(2)} × ${row ?? peer} (${most}${isMissed ? ', MISSED' : ''})`
}
