// npm run bench:search -- [seconds] [seed]
// Renders generated texts, and prints each whose time grows faster than its length.
import { runInNewContext } from 'node:vm'
import { syntaxPlugins } from '../support/plugins.js'
import { workload } from '../support/workloads.js'
import { allowedTags, literalTagContent, randomShape, textOf } from './shapes.js'

process.env.NODE_ENV = 'production'
const { hardenReactMarkdown, StreamingMarkdown } = await import('hardmark')
const { math } = await import('hardmark/math')
const { createPipeline } = await import('../../dist/markdown/pipeline.js')
const { htmlParser } = await import('../../dist/markdown/html-parser.js')
const { ownHtml } = await import('../../dist/markdown/own-html.js')
const { createSession } = await import('../../dist/stream/session.js')
const { createElement } = await import('react')
const { renderToString } = await import('react-dom/server')
const { default: ReactMarkdown } = await import('react-markdown')
const { default: rehypeRaw } = await import('rehype-raw')
const { default: remarkGfm } = await import('remark-gfm')

const [seconds = 60, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number)
if (!(seconds > 0) || !Number.isInteger(seed)) {
  console.error('Usage: npm run bench:search -- [seconds] [seed]')
  process.exit(2)
}

const props = { allowedTags, literalTagContent, plugins: { math } }
const Hardened = hardenReactMarkdown(ReactMarkdown)
const stack = { remarkPlugins: [remarkGfm], rehypePlugins: [rehypeRaw] }
const htmlSupport = { ...ownHtml, parser: htmlParser }
const pipeline = createPipeline({ ...props, syntaxes: [math.syntax] }, htmlSupport)
const withPlugins = { remarkPlugins: syntaxPlugins }
const pipelineWithPlugins = createPipeline(withPlugins, htmlSupport)
const tokenLength = 100

const faces = {
  finished: (text) => renderToString(createElement(StreamingMarkdown, props, text)),
  live: (text) =>
    renderToString(createElement(StreamingMarkdown, { ...props, isStreaming: true }, text)),
  hoc: (text) => renderToString(createElement(Hardened, stack, text)),
  withPlugins: (text) => renderToString(createElement(StreamingMarkdown, withPlugins, text)),
  streamed: (text) => stream(pipeline, text),
  streamedWithPlugins: (text) => stream(pipelineWithPlugins, text),
}

/** Every frame, up to its safe tree. */
function stream(through, text) {
  const session = createSession(through)
  for (let end = 0; end < text.length; end += tokenLength) session(text.slice(0, end), true)
}

/** Each length is four times the last. A text goes on to the next while it is suspect. */
const lengths = [3000, 12_000, 48_000, 192_000]
/** Linear time grows by 4 in a step, and quadratic time by 16. */
const maxGrowth = 8
/** A render is stopped after so many milliseconds. */
const limit = 20_000

function timeOf(face, text) {
  const render = () => faces[face](text)
  const start = performance.now()
  try {
    runInNewContext('render()', { render }, { timeout: limit })
  } catch (error) {
    if (error.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
  }
  return performance.now() - start
}

const bestOfThree = (face, text) => Math.min(...[1, 2, 3].map(() => timeOf(face, text)))
const [ordinaryOnce, ordinaryStreamed] = ['finished', 'streamed'].map((face) =>
  lengths.map((length) => bestOfThree(face, workload('answer', length))),
)

/** Gives the last two times of a shape that is slow. */
function examine(face, shape) {
  const ordinary = face.startsWith('streamed') ? ordinaryStreamed : ordinaryOnce
  let last = timeOf(face, textOf(shape, lengths[0]))
  for (const [step, length] of [...lengths.entries()].slice(1)) {
    const text = textOf(shape, length)
    const time = timeOf(face, text)
    if (time >= limit) return [last, time]
    // The limits let a block take a third of a second, so growth alone is no fault in a short time.
    const isSteep = time > last * maxGrowth && time > ordinary[step]
    if (step === lengths.length - 1) {
      return isSteep && bestOfThree(face, text) > last * maxGrowth ? [last, time] : undefined
    }
    if (!isSteep && time < 5 * ordinary[step]) return undefined
    last = time
  }
}

let state = seed
function random() {
  state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
  return state / 2 ** 32
}

console.log(`Searching for ${seconds} s with seed ${seed}`)
const deadline = Date.now() + seconds * 1000
const turns = ['finished', 'live', ...Object.keys(faces)]
let tried = 0
let found = 0
while (Date.now() < deadline) {
  const face = turns[tried++ % turns.length]
  const shape = randomShape(random)
  const times = examine(face, shape)
  if (!times) continue
  found++
  console.log(`${face} ${JSON.stringify(shape)}: ${times.map(Math.round).join(' ms, then ')} ms`)
}
console.log(`${tried} inputs, ${found} slow`)
process.exitCode = found > 0 ? 1 : 0
