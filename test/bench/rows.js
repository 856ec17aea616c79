import { longAnswers, realAnswers } from '../support/corpus.js'
import { between, defused, pastLimits } from '../support/hostile.js'
import { repetitive, workload } from '../support/workloads.js'

// A row is some texts, the size of an update, and its renderers. A target says that one of those
// takes at most so many times as long as a peer, which may be in another row.

const answers = realAnswers()
/** So many answers, evenly spread over a list. */
const sample = (count, list = answers) =>
  Array.from({ length: count }, (_, index) => list[Math.floor((index * list.length) / count)])

const hasCode = (text) => /^```\w/m.test(text)
const hasMaths = (text) => /\$\$|\\\[\s|\$[^$\n]*\\[a-z]+[^$\n]*\$/.test(text)

/** 100 answers, of which three in each ten were chosen for their code or their maths. */
function richHistory() {
  const code = sample(20, answers.filter(hasCode))
  const maths = sample(10, answers.filter(hasMaths))
  const others = sample(70)
  return maths.flatMap((text) => [...others.splice(0, 7), code.pop(), text, code.pop()])
}

const firstFences = `Here it is in TypeScript:

~~~ts
export async function load<T>(url: string): Promise<T> {
  const response = await fetch(url, { headers: { accept: 'application/json' } })
  if (!response.ok) throw new Error(\`Failed: \${response.status}\`)
  return response.json() as Promise<T>
}
~~~

And in C++:

~~~cpp
#include <vector>

template <typename T>
T sum(const std::vector<T>& values) {
  T total{};
  for (const auto& value : values) total += value;
  return total;
}
~~~
`.replaceAll('~~~', '```')

const rich = 'hardmark + code + maths'
const richPeer = 'Streamdown + code + maths'
const worker = 'hardmark + worker + maths'
const plugin = 'hardmark + plugin'
const katex = 'hardmark + rehype-katex'
const five = 'hardmark + five plugins'
const fivePeer = 'react-markdown + five plugins'
const fiveDropIn = 'drop-in + five plugins'
const inlinePlugin = ['drop-in + inline plugin', 'drop-in + inline plugin + isStreaming']
const inlinePluginPeer = 'react-markdown + inline plugin'
const withTags = 'hardmark + tags'
const inline = 'hardmark + inline props'
const animated = 'hardmark + animated'
const numbered = 'hardmark + line numbers'
const lazyParse = 'hardmark + lazy parse'
const peers = ['markdown-to-jsx', 'Streamdown', 'harden-react-markdown', 'floor']

const atMost = (most, peer, renderer = 'hardmark', row = undefined) => ({
  most,
  peer,
  renderer,
  row,
})

const streamed = (shape, size, others, ...targets) => ({
  name: `${shape}, ${size} KB`,
  texts: [workload(shape, size * 1000)],
  step: 16,
  renderers: ['hardmark', ...others],
  targets,
})

const once = (name, text, others, ...targets) => ({
  name,
  texts: [text],
  renderers: ['hardmark', ...others],
  targets,
})

const real = () => [
  ...[
    ['the scripts', 'bytes'],
    ["the main thread's time", 'total'],
  ].map(([what, figure]) => ({
    name: `cold page: ${what} until the first answer is painted`,
    texts: [answers.find((text) => text.length > 2000 && !hasCode(text) && !hasMaths(text))],
    isCold: true,
    loadsPage: true,
    figure,
    renderers: ['hardmark', 'Streamdown'],
    targets: [atMost(1, 'Streamdown')],
  })),
  {
    name: 'on screen: a history of 100',
    texts: sample(100),
    isOnScreen: true,
    renderers: ['hardmark', 'hardmark + lazy', 'markdown-to-jsx', 'Streamdown'],
    targets: [atMost(1.7, 'markdown-to-jsx'), atMost(0.9, 'markdown-to-jsx', 'hardmark + lazy')],
  },
  ...[
    [100, 0.4],
    [500, 0.2],
  ].map(([count, most]) => ({
    name: `on screen: the first paint of a history of ${count}`,
    texts: sample(count),
    isOnScreen: true,
    figure: 'firstPaint',
    renderers: [lazyParse, 'hardmark + lazy', 'markdown-to-jsx'],
    targets: [{ ...atMost(most, 'markdown-to-jsx', lazyParse), maxFrame: 100 }],
  })),
  {
    name: 'on screen: a history with code and maths, after page load',
    texts: richHistory(),
    isOnScreen: true,
    isCold: true,
    renderers: [rich, `${rich} + lazy`, worker, richPeer],
    targets: [atMost(0.85, richPeer, rich), atMost(0.4, richPeer, `${rich} + lazy`)],
  },
  {
    name: 'on screen: the longest task of the first fences',
    texts: [firstFences],
    step: 4,
    isOnScreen: true,
    isCold: true,
    figure: 'slowest',
    renderers: [worker, rich, richPeer],
    // The browser reports no task under 50 ms, so none is counted as shorter.
    targets: [{ ...atMost(0.2, richPeer, worker), floor: 50 }],
  },
  {
    name: 'real answers, streamed',
    texts: sample(40),
    step: 4,
    renderers: ['hardmark', plugin, katex, animated, 'markdown-to-jsx', 'floor'],
    targets: [
      atMost(1.3, 'markdown-to-jsx'),
      atMost(1.5, 'hardmark', plugin),
      atMost(2, 'hardmark', katex),
      atMost(1.3, 'hardmark', animated),
    ],
  },
  {
    name: 'long real answers, streamed',
    texts: sample(10, longAnswers()),
    step: 4,
    runs: 3,
    limit: 60_000,
    renderers: ['hardmark'],
    targets: [],
  },
  {
    name: 'real answers, streamed with five plugins',
    texts: sample(40),
    step: 4,
    // The peer takes about a minute for a run.
    runs: 3,
    limit: 300_000,
    renderers: [five, fiveDropIn, fivePeer],
    targets: [atMost(0.1, fivePeer, five), atMost(0.1, fivePeer, fiveDropIn)],
  },
  {
    name: 'real answers, streamed with an inline plugin',
    texts: sample(20),
    step: 4,
    runs: 3,
    limit: 300_000,
    renderers: [...inlinePlugin, inlinePluginPeer],
    targets: inlinePlugin.map((own) => atMost(0.8, inlinePluginPeer, own)),
  },
  {
    // Fading asks for colours, and so pays for the style that the browser computes in any real frame.
    name: 'real answers, with style computed',
    texts: sample(40),
    step: 4,
    hasStyle: true,
    renderers: ['hardmark', animated],
    targets: [atMost(1.3, 'hardmark', animated)],
  },
  {
    name: 'real answers, a history of 100',
    texts: sample(100),
    renderers: ['hardmark', 'react-markdown', 'markdown-to-jsx', 'Streamdown'],
    targets: [atMost(0.7, 'react-markdown')],
  },
]

const generated = [
  streamed('answer', 4, peers, atMost(0.5, 'Streamdown')),
  streamed('answer', 20, [plugin, inline, 'floor'], atMost(5, 'hardmark', inline)),
  streamed('answer', 40, peers, atMost(0.5, 'markdown-to-jsx')),
  streamed(
    'answer',
    200,
    [plugin, 'floor'],
    atMost(13, 'hardmark', 'hardmark', 'answer, 20 KB'),
    atMost(13, plugin, plugin, 'answer, 20 KB'),
  ),
  streamed(
    'table',
    20,
    [plugin, ...peers],
    atMost(0.5, 'markdown-to-jsx'),
    atMost(3, 'hardmark', plugin),
  ),
  streamed(
    'list',
    20,
    [plugin, ...peers],
    atMost(1, 'markdown-to-jsx'),
    atMost(3, 'hardmark', plugin),
  ),
  streamed('code', 20, [plugin, numbered, 'hardmark + Shiki', ...peers], atMost(0.1, 'Streamdown')),
  streamed('code', 80, [plugin, numbered, 'hardmark + Shiki']),
  streamed('paragraph', 10, [plugin, ...peers], atMost(0.33, 'Streamdown')),
  once(
    'answer, 40 KB, rendered once',
    workload('answer', 40_000),
    peers,
    atMost(1, 'harden-react-markdown'),
  ),
  once('ordinary, 1 MB', workload('answer', 1_000_000), ['hardmark HOC']),
]

const ordinary = between(workload('answer', 100_000))
const hostile = Object.entries({ ...pastLimits, ...defused }).map(([name, make]) => [
  name,
  between(make(100_000)),
])

const hostileOnce = [
  once('ordinary, 100 KB', ordinary, ['hardmark HOC']),
  ...hostile.map(([name, text]) => ({
    ...once(`hostile: ${name}`, text, ['hardmark HOC']),
    targets: ['hardmark', 'hardmark HOC'].map((own) => atMost(10, own, own, 'ordinary, 100 KB')),
    runs: 1,
  })),
]

const longBlocks = ['table', 'list', 'code', 'paragraph'].map((shape) => [
  shape,
  workload(shape, 100_000),
])
const repeated = Object.entries(repetitive).map(([name, make]) => [name, make(100_000)])

/** Any text may cost ten times an ordinary answer of its length. */
const anyStreamed = [
  { name: 'streamed: ordinary', texts: [ordinary], step: 16, renderers: [withTags], targets: [] },
  ...[...longBlocks, ...repeated, ...hostile].map(([name, text]) => ({
    name: `streamed: ${name}`,
    texts: [text],
    step: 16,
    runs: 1,
    limit: 60_000,
    renderers: [withTags],
    targets: [atMost(10, withTags, withTags, 'streamed: ordinary')],
  })),
]

if (answers.length === 0)
  console.log('Skipped: the rows on real answers. Set REAL_ANSWERS to their folder.')

export const rows = [
  ...(answers.length > 0 ? real() : []),
  ...generated,
  ...hostileOnce,
  ...anyStreamed,
]
