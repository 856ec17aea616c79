// npm run bench -- [pattern of workloads] [pattern of renderers]
import { cpus } from 'node:os'
import { workload } from '../support/workloads.js'
import { rows as allRows } from './rows.js'
import { startBenchmark } from './runner.js'

const [workloadPattern, rendererPattern] = process.argv.slice(2).map((source) => new RegExp(source))
const rows = allRows.filter(({ name }) => workloadPattern?.test(name) ?? true)
/** A run is stopped after so many milliseconds, unless its row says otherwise, and is not repeated. */
const defaultLimit = 20_000

const benchmark = await startBenchmark()
console.log(`Chromium ${benchmark.version}, ${cpus().length} × ${cpus()[0].model}\n`)

const results = new Map()
for (const [index, row] of rows.entries()) {
  process.stderr.write(`[${index + 1}/${rows.length}] ${row.name}\n`)
  // A row that fails does not cost the results of the others.
  await measure(row).catch((error) => {
    console.error(error)
    process.exitCode = 1
  })
}
await benchmark.close()
report()

/** The renderers take turns, so that a slow minute of the machine is slow for all of them. */
async function measure({ name, texts, renderers, runs = 7, isCold, figure = 'total', ...row }) {
  const { step, hasStyle, isOnScreen, loadsPage, limit = defaultLimit } = row
  const isOver = (result) => result?.total > limit
  const runners = []
  for (const renderer of renderers.filter((it) => rendererPattern?.test(it) ?? true)) {
    const settings = { renderer, step, hasStyle, isOnScreen, loadsPage, limit }
    const runner = isCold ? inFreshPages(settings) : await benchmark.open(settings)
    const warmUp = !isCold && (await runner.run(runs > 1 ? texts : [workload('answer', 20_000)]))
    runners.push({ ...runner, renderer, all: isOver(warmUp) ? [warmUp] : [] })
  }
  for (let turn = 0; turn < runs; turn++) {
    for (const { run, all } of runners) if (!isOver(all.at(-1))) all.push(await run(texts))
  }
  for (const { renderer, all, close } of runners) {
    const median = all.toSorted((a, b) => a[figure] - b[figure])[all.length >> 1]
    if (/Shiki|code|worker/.test(renderer) && !/lazy/.test(renderer) && !median.highlighted)
      throw new Error(`${renderer} highlighted nothing`)
    results.set(`${name} ${renderer}`, {
      ...median,
      figure: median[figure],
      limit,
      isOver: isOver(median),
    })
    await close?.()
  }
}

function inFreshPages(settings) {
  return {
    async run(texts) {
      if (settings.loadsPage) return benchmark.loadPage(settings.renderer.toLowerCase(), texts[0])
      const { run, close } = await benchmark.open(settings)
      return run(texts).finally(close)
    },
  }
}

function report() {
  console.log(
    '\n| Workload | Renderer | Total | First paint | Longest frame after it | Slowest update or task | Retained heap | Shown | Ratio (target) |',
  )
  console.log('| --- | --- | --: | --: | --: | --: | --: | --: | --- |')
  for (const { name, renderers, targets } of rows) {
    for (const renderer of renderers) {
      const result = results.get(`${name} ${renderer}`)
      if (!result) continue
      const target = targets.find((it) => it.renderer === renderer)
      const cells = [
        name,
        renderer,
        result.isOver ? `over ${result.limit / 1000} s` : `${result.total.toFixed(0)} ms`,
        result.firstPaint === undefined ? '' : `${result.firstPaint.toFixed(0)} ms`,
        result.firstPaint === undefined ? '' : judgeFrame(result, target),
        result.slowest === undefined ? '' : `${result.slowest.toFixed(1)} ms`,
        result.heap === undefined ? '' : `${(result.heap / 1e6).toFixed(1)} MB`,
        whatWasShown(result),
        target ? judge(name, result, target) : '',
      ]
      console.log(`| ${cells.join(' | ')} |`)
    }
  }
}

function whatWasShown({ shown, highlighted, formulas, isRecovered, bytes }) {
  const parts = [
    `${shown} characters`,
    highlighted && `${highlighted} highlighted`,
    formulas && `${formulas} formulas`,
    isRecovered && 'recovered',
    bytes && `${(bytes / 1000).toFixed(0)} kB of script`,
  ]
  return parts.filter(Boolean).join(', ')
}

/** The browser reports no frame under 50 ms. */
function judgeFrame({ longestFrame }, { maxFrame } = {}) {
  const time = longestFrame ? `${longestFrame.toFixed(0)} ms` : 'under 50 ms'
  return maxFrame ? `${time} (${maxFrame}${longestFrame > maxFrame ? ', MISSED' : ''})` : time
}

function judge(name, result, { most, peer, row, floor = 0 }) {
  const base = results.get(`${row ?? name} ${peer}`)
  if (!base) return ''
  const ratio = Math.max(result.figure, floor) / base.figure
  const isMissed = ratio > most || result.isOver
  return `${base.isOver ? '<' : ''}${ratio.toFixed(2)} × ${row ?? peer} (${most}${isMissed ? ', MISSED' : ''})`
}
