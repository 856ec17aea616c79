// npm run fuzz -- [seconds] [seed] [property]
import fc from 'fast-check'
import { createServer } from 'vite'

const [seconds = '60', seed = String(Date.now() % 2 ** 31), only] = process.argv.slice(2)
if (!(Number(seconds) > 0) || !Number.isInteger(Number(seed))) {
  console.error('Usage: npm run fuzz -- [seconds] [seed] [property]')
  process.exit(2)
}

const vite = await createServer({
  server: { middlewareMode: true, ws: false, watch: null },
  logLevel: 'error',
})
const { properties } = await vite.ssrLoadModule('/test/fuzz/properties.js')
await vite.close()

/** The properties of the parsers take most of the time; those of URLs need little. */
const shares = { tree: 6, frames: 8, replacement: 4, long: 4, limits: 3 }
const names = only ? [only] : Object.keys(properties)
const total = names.reduce((sum, name) => sum + (shares[name] ?? 1), 0)
console.log(`Fuzzing for ${seconds} s with seed ${seed}`)

for (const name of names) {
  const deadline = Date.now() + (seconds * 1000 * (shares[name] ?? 1)) / total
  let runs = 0
  let result
  // In rounds, so that the deadline never cuts short the shrinking of a failure.
  do {
    result = fc.check(properties[name], { seed: Number(seed) + runs, numRuns: 50 })
    runs += result.numRuns
  } while (!result.failed && Date.now() < deadline)

  console.log(`${name}: ${runs} inputs, ${result.failed ? 'FAILED' : 'ok'}`)
  if (result.failed) {
    console.log(`  smallest failing input: ${JSON.stringify(result.counterexample)}`)
    console.log(String(result.errorInstance?.stack).split('\n').slice(0, 40).join('\n'))
    process.exitCode = 1
  }
}
