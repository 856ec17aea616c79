import { realAnswers } from '../support/corpus.js'
import { between, defused, pastLimits } from '../support/hostile.js'
import { workload } from '../support/workloads.js'

// A row is some texts, the size of an update, and its renderers. A target says that one of those
// takes at most so many times as long as a peer, which may be in another row.

const answers = realAnswers()
/** So many answers, evenly spread over all of them. */
const sample = (count) =>
  Array.from({ length: count }, (_, index) => answers[Math.floor((index * answers.length) / count)])

const plugin = 'hardmark + plugin'
const inline = 'hardmark + inline props'
const animated = 'hardmark + animated'
const numbered = 'hardmark + line numbers'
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
  {
    name: 'real answers, streamed',
    texts: sample(40),
    step: 4,
    renderers: ['hardmark', plugin, animated, 'markdown-to-jsx', 'floor'],
    targets: [
      atMost(1, 'markdown-to-jsx'),
      atMost(1.3, 'hardmark', plugin),
      atMost(1.3, 'hardmark', animated),
    ],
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
    'table',
    200,
    [plugin],
    atMost(13, 'hardmark', 'hardmark', 'table, 20 KB'),
    atMost(13, plugin, plugin, 'table, 20 KB'),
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

const hostileStreamed = [
  { ...once('streamed: ordinary', ordinary, []), step: 16 },
  ...hostile.map(([name, text]) => ({
    ...once(
      `streamed: ${name}`,
      text,
      [],
      atMost(10, 'hardmark', 'hardmark', 'streamed: ordinary'),
    ),
    step: 16,
    runs: 1,
  })),
]

if (answers.length === 0)
  console.log('Skipped: the rows on real answers. Set REAL_ANSWERS to their folder.')

export const rows = [
  ...(answers.length > 0 ? real() : []),
  ...generated,
  ...hostileOnce,
  ...hostileStreamed,
]
