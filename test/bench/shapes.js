// The parts from which the search for slow inputs builds a text. A new syntax adds its own.

const containers = ['> ', '- ', '1. ', '  ', '    ', '\t', '[^a]: ', '- [ ] ', '> [!NOTE]']
const blocks = ['# ', '```', '```js\n', '```md\n', '~~~', '- ```\n', '---', '=', '[a]: ', '>=']
const lists = ['• ', '・', 'a\n4. ', '3. ', 'a) ', '①', '[1] ', '- > 5', '##1', '```a:', '[a]: b\n']
const names = ['__a__', '__', '.py', '*.ts', '/**/', '$env:', '\\_', '“', '—', '에']
const vanishing = [
  '<A b={1}>',
  '<Aa/>',
  '</Aa>',
  '(___)',
  '____',
  'a```\n',
  'a:```\n',
  '`a\\`',
  '<form>\n',
  'a@b.c:',
  '/[a]',
  '\n**a:**',
  '](/a/ ',
  '](C:\\',
  ']()',
  '\u2003• ',
]
const tables = ['|', 'a|b\n', 'a|b\n-|-\n', '|a|\n|-|\n|', '-', '-|', ':', '│', '\\|']
const emphasis = ['*', '**', '_', '__', '~~', '** ', 'a*', '2*3', '`', '``']
const links = ['[', ']', '![', '](', '[a](', '[a](b "', '[a]', '[1]', '[^', '[^1]', '(', ')']
const urls = ['https://a.example/', 'www.', 'a@', '.', '/', 'C:', '\\a', '%a%', '&', '&amp;', '\\']
const html = ['<', '>', '<a', '<a ', '<a b="', '=', '"', "'", '</', '/>', '<!--', '-->', '<?']
const elements = [
  '<b>',
  '</b>',
  '<x>',
  '<div>',
  '</div>',
  '<p>',
  '<table>',
  '<svg>',
  '<script>',
  '</div>\n',
  ' <x>a',
]
const tags = ['<think>', '</think>', '<think>\n', '<think ', '<think/>', '<raw>', '</raw>', '<raw']
const maths = ['$', '$$', '$$\n', '\\(', '\\)', '\\[', '\\]', '\\[\n', '\\boxed{', '{', '}', '$a$']
const tex = [
  '\\begin{align}',
  '\\end{align}',
  '\\tiny ',
  '\\bf ',
  '\\frac',
  'a+',
  '^',
  '\\\\',
  '$5',
]
const ofPlugins = [':::a\n', ':::\n', '::a[', ':a', ':a[', ':a{', '---\n', '+++\n', '$$$\n']
/** Whole blocks, whose `N` counts up, as models write them many times in a row. */
const numbered = [
  '[N]: /a\n\n',
  'a [b][N]\n\n',
  'a[^N]\n\n',
  '[^N]: a\n\n',
  '<div>\n\na\n\n</div>\n',
  '<details>\n\n',
  '</details>\n',
  '<raw>\n',
  'a <N> b\n',
]
const text = ['a', 'A', 'a b ', '1', ' ', '\n', '\n\n', '  \n', '\r\n', ',', '!', '好', '。', '😀']

const groups = [
  containers,
  blocks,
  lists,
  names,
  vanishing,
  tables,
  emphasis,
  links,
  urls,
  html,
  elements,
  tags,
  maths,
  tex,
  ofPlugins,
  numbered,
  // Most costly inputs have plain text or line ends in them.
  text,
  text,
  text,
  ['\n'],
]

export const allowedTags = { think: [], raw: [] }
export const literalTagContent = ['raw']

/**
 * A text is its `opener`, its `unit` many times, its `middle`, its `second` unit many times, and its
 * `closer`. `random` gives a number from 0 to 1.
 */
export function randomShape(random) {
  const pick = (list) => list[Math.floor(random() * list.length)]
  // Pieces of one syntax are more likely to act on each other.
  const favourites = [pick(groups), pick(groups)]
  const piece = () => pick(random() < 0.5 ? pick(favourites) : pick(groups))
  const pieces = (counts) => Array.from({ length: pick(counts) }, piece).join('')
  const hasSecond = random() < 0.25
  return {
    opener: pieces([0, 1, 1, 2, 3]),
    unit: pieces([1, 1, 1, 2, 2, 3, 4]),
    middle: hasSecond ? pieces([0, 1, 2]) : '',
    second: hasSecond ? pieces([1, 1, 2]) : '',
    closer: pieces([0, 1, 1, 2]),
  }
}

export function textOf({ opener = '', unit, middle = '', second = '', closer = '' }, length) {
  const fill = (piece) =>
    piece &&
    Array.from({ length: length / (second ? 2 : 1) / piece.length }, (_, index) =>
      piece.replace(/\bN\b/g, index),
    ).join('')
  return opener + fill(unit) + middle + fill(second) + closer
}
