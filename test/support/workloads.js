// Seeded documents in the shapes that chat models write.

// prettier-ignore
const vocabulary = [
  'the', 'a', 'an', 'of', 'to', 'on', 'by', 'is', 'and', 'from', 'this', 'each', 'queue', 'reader', 'socket', 'record', 'cursor',
  'batch', 'header', 'payload', 'session', 'handler', 'timeout', 'version', 'column', 'branch', 'config', 'loads', 'stores',
  'sends', 'merges', 'retries', 'closes', 'until', 'while', 'always', 'without', 'whenever', 'although',
]

/** Whole numbers below a bound, from a seed. */
export function createRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1
  return (bound) => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) % bound
  }
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))

function createWriter(seed) {
  const random = createRandom(seed)
  const words = (count = 1) => times(count, () => vocabulary[random(vocabulary.length)]).join(' ')
  const spans = [
    () => `**${words(2)}**`,
    () => `*${words(2)}*`,
    () => `\`${words()}_${words()}()\``,
    () => `[${words(2)}](https://docs.example.com/${words()}/${random(1000)})`,
    () => words(3),
  ]
  const span = () => spans[random(spans.length)]()
  const sentence = () => `Next ${words(4 + random(6))} ${span()} ${words(2 + random(5))}.`
  const statement = () =>
    `  const ${words()}${random(100)} = await ${words()}.${words()}(${random(100)}) // ${words(3)}`

  return {
    sentence,
    heading: () => `## On ${words(3)}\n`,
    paragraph: () => `${times(2 + random(3), sentence).join(' ')}\n`,
    item: (marker) => `${marker} **${words(2)}**: ${sentence()}\n`,
    row: () => `| ${words(2)} | \`${words()}\` | ${random(10_000)} | ${span()} |\n`,
    codeLine: () => `${random(9) ? statement() : ''}\n`,
  }
}

const header = '| Item | Field | Total | Remark |\n| --- | :-- | --: | --- |\n'

const answerBlocks = [
  (write) => write.heading(),
  (write) => write.paragraph(),
  (write) => times(4, () => write.item('-')).join(''),
  (write) => write.paragraph(),
  (write) => `\`\`\`ts\n${times(9, write.codeLine).join('')}\`\`\`\n`,
  (write) => times(3, (index) => write.item(`${index + 1}.`)).join(''),
  (write) => header + times(4, write.row).join(''),
  (write) => `> ${write.sentence()}\n`,
]

const shapes = {
  answer: { next: (write, index) => `${answerBlocks[index % answerBlocks.length](write)}\n` },
  table: { start: header, next: (write) => write.row() },
  list: { next: (write, index) => write.item(`${index + 1}.`) },
  code: { start: '```ts\n', next: (write) => write.codeLine(), end: '```\n' },
  paragraph: { next: (write) => `${write.sentence()} `, end: 'The end.\n' },
}

/** Markdown of at least `length` characters. The seed changes the words, not the shape. */
export function workload(shape, length, seed = 1) {
  const { start = '', next, end = '' } = shapes[shape]
  const write = createWriter(seed)
  let text = start
  for (let index = 0; text.length < length; index++) text += next(write, index)
  return text + end
}

const sentence = 'A sentence with **bold** words in it, and more'

/** Makes a text of at least some length from numbered units. */
const numbered =
  (unit, opening = '') =>
  (length) => {
    let text = opening
    for (let number = 1; text.length < length; number++) text += unit(number)
    return text
  }

/** The props that `repetitive` needs. */
export const withFileTag = {
  allowedTags: { file: ['path'], think: [] },
  literalTagContent: ['file'],
}

/** What models write many times in a row, where each unit could depend on all before it. */
export const repetitive = {
  'a file in a literal tag': numbered(
    (n) => `function f${n}(a: Array<string>) {\n  return <div>{a[0] * 2}</div>\n}\n\n`,
    'Here it is:\n<file path="a.tsx">\n',
  ),
  'details side by side': numbered(
    (n) =>
      `<details>\n<summary><a href="#a">Part ${n}</a></summary>\n\n${sentence}\n\n</details>\n`,
  ),
  'divs side by side in an open tag': numbered(
    () => `<div>\n\n${sentence}\n\n</div>`,
    '<think>\n\n',
  ),
  'a definition before each paragraph': numbered(
    (n) => `[${n}]: https://a.example/${n}\n\n${sentence} [here][${n}].\n\n`,
  ),
  'a footnote after each paragraph': numbered(
    (n) => `${sentence}[^${n}].\n\n[^${n}]: A note on source ${n}.\n\n`,
  ),
}
