import fc from 'fast-check'

const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, values]) => ({ weight, arbitrary: fc.constantFrom(...values) })))

// prettier-ignore
const words = ['a', 'word ', 'two words ', 'Then, more. ', ' ', ' ', 'x_y', '1', '注意，好', '。', '🎉', 'é', '!', '"']
// prettier-ignore
const lineEnds = ['\n', '\n', '\n', '\n\n', '\n\n', '\n\n\n', '  \n', '\\\n', '\n  ', '\n   ', '\n    ', '\n\t']
// prettier-ignore
const blocks = [
  '\n- ', '\n- ', '\n  - ', '\n1. ', '\n2. ', '\n   1) ', '\n* ', '\n-', '- ', '\n- [ ] ', '\n- [x] ', '\n> ', '\n> ', '> ', '\n>',
  '\n> - ', '\n# ', '\n===', '\n---', '\n***', '\n```', '\n```js x\n', '\n  ```\n', '\n~~~\n', '\n> ```\n> ',
  '\n| a | b |\n| - | :-: |\n', '\n| 1 | 2 |', '\n| ', '|', ' | ', '\n-|-', '\n  |a|\n  |-|\n  |', '\n> |a|\n> |-|\n> |',
  '\n[r]: https://ok.example/r\n', '\n[r]: ', '\n[s]: /s "t"\n', '\n[^n]: ', '\n[^m]: note [^n]\n',
]
// prettier-ignore
const inlines = [
  '*', '**', '***', '_', '__', '~~', '~', '`', '``', '**b** ', '*i* ', '`c` ', '[', ']', '](', ')', '(', '![', '[r]', '[s][]', '[t][r]', '[^n]', '[^m]',
  '[l](https://ok.example/l) ', '[l](https://bad.example/) ', '![i](https://ok.example/i.png)', '![i](https://bad.example/i.png)',
  'https://ok.example/a', 'www.bad.example', 'a@b.co', '<https://ok.example/>', '&amp;', '&', '\\', '\\*', '\0', '\r\n', '\r', '\uFEFF',
]
// prettier-ignore
const html = [
  '<', '>', '<b>', '</b>', '<br>', '<div>', '</div>', '\n<div>\n\n', '\n</div>\n\n', '<details>', '</details>', '<p>', '</p>', '<li>', '<!--', '-->',
  '<table>', '<td>', '</table>', '<col>', '<svg>', '</svg>', '<input>', '<pre>', '</pre>', '<textarea>', '<script>', '</script>', '<kbd title="', '">',
  '<a href="https://ok.example/h">', '</a>', '<img src="https://bad.example/h.png">', '<source srcset="https://bad.example/s 1x, https://ok.example/s 2x">',
]
// prettier-ignore
const custom = [
  '<plan>', '</plan>', '\n<plan>\n', '\n</plan>\n', '<PLAN id="1">', '<plan/>', '<lit>', '</lit>', '\n<lit>\n', '</LIT >', '<title>', '</title>',
  '<card src="https://bad.example/c">', '</card>', `${'long '.repeat(20)}\n`, '$', '$$', '\n$$\n', '$x$', '\\(', '\\)', '\n\\[\n', '\\]',
]

// prettier-ignore
const slips = [
  '\n> [!NOTE]', '[!tip]', '[!', 'List<T>', '<form> a', '<?php', '<p> ', '2*3', 'ab*cd', 'x**2', '** ', ' **', ':**', 'C:\\a', '\\.b', '\\_', ' Files', '\n[L]: ', 'Yes', '\n>= 1', '[1]', '[2]',
  '\n[1]: https://ok.example/1\n[2]: https://ok.example/2\n', '(https://ok.example/p)', '\n```md\n', '\n```sh\n', '\n```\n', '\n- ```sh\n', '\n1. a\n   ```\n',
  '\n|a|b|c|\n|-|\n', '\n|a|\n|-|:-:|\n', '`a|b`', '│', '\n<plan>\n', '\n</plan>', '</plan># ', '</plan>- ', ' $$\n', '$ x ', '\\boxed{', '}', '\n\\begin{align}\n', '\\end{align}',
]

// prettier-ignore
const listsAndNames = [
  '\n• ', '\n・', '\n  ◦\t', '•', '• ', '\n4. ', '\n3. ', '\n10) ', ' in', '\na) ', '\n(1', ')', '\n（1', '）', '\n①', '\n[1] ', '\n- > ', '25', '$5', '__init__', '__a__', '.py', '*.ts', '/**/',
  '\n[t]: LICENSE', '\n\n[t]: b\n\n', '\n\n[t]: https://ok.example/t\n', '[t]', '[a][t]', '\n<think>a', ' <b>a', 'b</think>', '\n</details>\n', '\n<details>\n', '\n<plan>a</plan>```', '\n##1', '\n###好', '\n```ts:a', '{1}', '“', '”', '—', '에', 'https://ok.example',
  '\n|a|\n|-|\n|b|\n', '\n\\[f', '\\[a.b\\]', ' $$ ', '$2x', '\\begin{al', '\n```math\n',
]

// prettier-ignore
const vanishing = [
  '<Menu />', '<App>', '</App>', '<App a={1}>', '\n<App>\n', '<x a="1"/>', '<x/>', '<x>', '</x>', '<ul>', '<li>',
  '(___)', '____', '__/', '___', ',', ')', '](', '[a](', '[a]()', 'https://ok.example/a b', 'b c.pdf', 'C:\\a\\.b',
  '\n```\n', '\n```sh\n', '\n- ```\n  ', 'a```', 'a```\n', '\n• ', '\n\u2003• ', '\n\u2003\u2003- ', '\n\u2003', '\n\u3000・',
  '\nThat ', '\n---', '\n以上', ':', '\n1. ', '$C3*D$', '1',
]

// prettier-ignore
const ofAgents = [
  '\n<html>\n', '</html>', '\n<!DOCTYPE html>\n', '\n<form>\n', '</form>', '\n<x>\n<y>', '</y>', '</x>', '\n\n  <x a="1">', '\n\n    a', '<meta a>', '\n<Textarea/>', '\n<!--', 'a<b', 'a <plan> b', 'a </plan> b',
  '`', '\\`', '`a\\`b\\`', 'a:```', 'a: ```js\n', '\n```', '\n```\n', '\n  ```\n', '# a ```', '[a](b.py:1', ')', 'a@b.co', ':c/', 'ssh://', ' tag', 's', 'https://ok.example/', '[id]', 'a_*,', '\n**A:**', '\n**', '**B c', '![', 'a![1', '[1', '[^2]', ', 2', '-2]', ']', '【1', '†', '】',
]

// What the tip takes for plain words, and what stands close to being syntax.
// prettier-ignore
const nearlyPlain = [
  'a', 'bc', 'Word', ' ', ' ', '  ', '1', '.', ':', '(', ')', '=', '-', '+', '!', '"', '/', '#', ' #', '$', '& ', ';', '~', '_', 'a_b', '^', '{', '}', 'www', '\u3000', '\u00A0', '好',
  '\n', '\n', '\n\n', '\n- ', '\n  ', '\n    ', '\n# a', ' **a', ' `a', ' [a', '<a b c d e', 'n*d*', '\n|a|b|\n|-|-|\n|a', '\n- ```\n  a', '\n1. a\n   ```\n   b', '\n ```\n a',
]

// prettier-ignore
const ofPlugins = ['\n:::a\n', '\n:::a[b]\n', '\n::::c\n', '\n:::\n', '\n:::', '\n::a[', ':a', ':a[', '{b=c ', '}', ']', ':', '$', '$a$', '$$', '\n$$\n', '---\n']

const join = (piece, maxLength) =>
  fc.array(piece, { maxLength, size: 'max' }).map((parts) => parts.join(''))

/** Markdown with little regard for well-formedness, in several mixes so that each syntax gets deep. */
export const markdown = fc.oneof(
  join(
    weighted([4, words], [2, lineEnds], [1, blocks], [1, inlines], [1, custom], [8, ofAgents]),
    20,
  ),
  join(weighted([4, words], [2, lineEnds], [1, blocks], [1, inlines], [8, vanishing]), 24),
  join(weighted([7, words], [2, lineEnds], [2, blocks], [2, inlines], [4, ofPlugins]), 24),
  join(weighted([5, words], [3, lineEnds], [5, blocks], [1, inlines]), 30),
  join(weighted([6, words], [1, lineEnds], [2, blocks], [5, inlines]), 30),
  join(weighted([5, words], [2, lineEnds], [3, blocks], [2, inlines], [2, html], [2, custom]), 30),
  join(weighted([4, words], [2, lineEnds], [1, blocks], [1, inlines], [1, custom], [7, slips]), 24),
  join(
    weighted([4, words], [2, lineEnds], [1, blocks], [1, inlines], [1, slips], [7, listsAndNames]),
    20,
  ),
  join(
    weighted([12, nearlyPlain], [1, blocks], [2, inlines], [1, html], [1, custom], [1, slips]),
    30,
  ),
)

/** Lines of containers, fences and HTML, some nested too deeply, for the limits' scan. */
// prettier-ignore
export const structure = join(
  fc.constantFrom('\n', '\n', '\n', '\n\n', 'a', ' ', '  ', '   ', '\t', '- ', '-', '1. ', '2. ', '> ', '>', '```', '```', '````', '~~~', '`', '===', '---', '# ',
    '|a|\n|-|', '[^n]: ', '[r]: u', '<div>', '<x>', '<!--', '-->', '<pre>', '</pre>', '$$', '<plan>', '<lit>', '\n<lit>\n', '\n  <lit>\n', '</lit>', '</lit', '\n</lit>\n', ' $$\n', '\n```md\n', '\n```a\n', '\n</plan>', '\n<plan>\n', '>=', '• ', '・', '\n4. ', '- > 1', '</div>\n', '##1', '> [!NOTE]', '\\begin{align}', '\\end{align}', '>>>>>>>>> a', '\n>>>>>>>>> a'),
  25,
)

/** Blocks of HTML side by side and inside each other, with markdown and footnotes between them. */
// prettier-ignore
export const siblings = join(
  weighted(
    [4, ['\n\na\n\n', '\n\n- b\n- c\n\n', '\n\n# d\n\n', '\n\ne[^n]\n\n', '\n']],
    [6, ['<div>\n', '</div>\n', '</div>\n<div>\n', '</div><div id=a>', '<details><summary>s</summary>', '</details>\n<details>\n', '\n<plan>\n', '\n</plan>\n', '<div>a</div>', '<div/>']],
    [2, ['<p>a</p>', '<a href="#a">a</a>', '<ul><li>a</li></ul>', '<table><tr><td>a</td></tr></table>', '<!-- a -->', '<b><p></p></b>', '<br>', '<h2>a</h2>', '<li>a</li>', '<td></td>', '<pre>\n</pre>']],
    [1, html],
  ),
  24,
)

/** More footnotes than are converted at once, called and defined in any order. */
export const footnotes = join(
  fc
    .tuple(
      fc.nat(24),
      weighted(
        [12, ['a[^N]\n\n[^N]: b\n\n', 'a[^N] ', '\n\n[^N]: b *c*\n\n']],
        [
          1,
          [
            '\n[^N]: b[^1]\n\n',
            '\n[^N]: <b>a\n\n',
            '\n[^N]: [^2]: a\n\n',
            '\n[^N]: [r]\n\n',
            '\n\n[r]: /r\n\n',
            '\n<div>\n\n',
          ],
        ],
      ),
    )
    .map(([number, piece]) => piece.replaceAll('N', number)),
  60,
)

/** The sizes of the chunks in which a text arrives. They repeat. */
export const chunkSizes = fc.array(fc.integer({ min: 1, max: 24 }), { minLength: 1, maxLength: 5 })

export function prefixes(text, sizes) {
  const all = []
  for (let end = 0; end < text.length;)
    all.push(text.slice(0, (end += sizes[all.length % sizes.length])))
  return all
}

// prettier-ignore
export const awkwardUrl = fc.tuple(
  fc.constantFrom('', '', '', ' ', '\t', '\x01', '&#32;'),
  fc.constantFrom('https://', 'https://', 'HTTPS://', 'http://', '//', '/', '', './', '../', '\\\\', '/\\', 'https:', 'https:/', 'https:\\\\', 'ht\ttps://', 'java\nscript:', 'java&#x73;cript:', 'data:', 'blob:', '?', '///'),
  fc.constantFrom('', '', '', 'u@', 'u:p@', 'ok.example@', 'ok.example\\@', '@'),
  fc.constantFrom('ok.example', 'ok.example', 'OK.example', 'a.sub.example', 'sub.example', 'asub.example', 'ok.example.', 'ok.example.bad.example', 'bad.example', 'app.example', 'ok%2eexample', 'ok。example', ''),
  fc.constantFrom('', '', '', ':443', ':80', ':8443', ':'),
  join(fc.constantFrom('/', '/', '/in', '/in/', 'in', '-x', '..', '.', '/..', '%2e', '%2E%2e', '%2f', '%5c', '\\', '\t', '//bad.example', '&#47;', '&sol;', ';', '?', '#', '@', ',', ' ', 'utm_a=1&'), 7),
).map((parts) => parts.join(''))

export const srcset = join(
  fc.oneof(
    awkwardUrl,
    fc.constantFrom(
      'https://ok.example/in/a',
      ' ',
      ' ',
      ',',
      ', ',
      ' 2x',
      ' 10w',
      '(',
      ')',
      '\f',
      '\u00A0',
    ),
  ),
  8,
)

const repeated = (pieces, maxLength, maxTimes) =>
  fc
    .array(
      fc.tuple(join(fc.constantFrom(...pieces), maxLength), fc.integer({ min: 1, max: maxTimes })),
      { minLength: 1, maxLength: 3 },
    )
    .map((runs) => runs.map(([unit, times]) => unit.repeat(times)).join(''))

/** Long enough to be cut into pieces for a plugin, or to have no cut for too long. */
// prettier-ignore
export const longText = repeated(
  ['a', 'some words ', '\n', '\n', '\n\n', '\n- item *a*', '\n1. item', '\n- [x] b', '\n• c', '\n3. d', '\na) e', '**a** ', '\n> a', '<plan>', '\n  ', '\n|a|b|\n|-|-|', '\n| `a` | b |', '\n```\n', '\n    a', '*a', '_', '[', '`', '<div>', '<b>a</b>', '\n[r]: /a', '[^n]', '\n[^n]: a'],
  4,
  150,
)

/** A few short patterns of emphasis markers, each many times over. */
// prettier-ignore
export const delimiters = repeated(
  ['*', '*', '**', '_', '_', '__', 'a', 'a', ' ', ' ', '"', '.', '\n', '`', '[', ']', '\\', '好', '<b>', '|'],
  6,
  400,
)

/** The same of tags, with what may hide them or close them. */
// prettier-ignore
export const tagSoup = repeated(
  ['<div>', '</div>', '<b>', '</b>', '<span>', '</span>', '<x>', '</x>', '<ul>', '</ul>', '<p>', '</p>', '<table>', '<td>', '</table>', '<svg>', '</svg>',
    '<body>', '</body>', '<title>', '</title>', '<form>', '</form>', '<li>', '</li>', '<a>', '</a>', '<x/>', '<br>', '*a*', '<select>', '</select>', '<h1>', '</h1>',
    '<div title="', '">', '<!--', '-->', '`', '\\', 'a', ' ', '\n', '\n\n', '- '],
  6,
  80,
)
