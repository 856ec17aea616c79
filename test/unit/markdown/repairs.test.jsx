import { math } from 'hardmark/math'
import { describe, expect, it } from 'vitest'
import { prefixes } from '../../fuzz/inputs.js'
import { checkSteps } from '../../fuzz/properties.js'
import { finished, live, stream } from '../../support/render.jsx'

const raw = String.raw
const p = (html) => `<p>${html}</p>`
const escaped = (text) => text.replaceAll('<', '&lt;').replaceAll('>', '&gt;')
const asWritten = (text) => [text, p(escaped(text))]
const link = (url, text = url) => `<a href="${url}" ↗>${text}</a>`
const fence = (text, language) =>
  `<pre><code${language ? ` class="language-${language}"` : ''}>${escaped(text)}\n</code></pre>`
const asCode = (text) => [text, fence(text)]
const cells = (name, texts) =>
  `<tr>${texts.map((text) => `<${name}>${text}</${name}>`).join('')}</tr>`
const table = (head, row) =>
  `<table><thead>${cells('th', head)}</thead><tbody>${cells('td', row)}</tbody></table>`
const row = (text, ...expected) => [`| a | b |\n|-|-|\n${text}`, table(['a', 'b'], expected)]
const list = (...items) => `<ul>${items.map((it) => `<li>${it}</li>`).join('')}</ul>`
const onOwnLines = (text) => [text, p(text.replaceAll('\n', '<br>\n'))]
const url = 'https://a.example/b'
const props = { allowedTags: { plan: [] }, components: { plan: 'section' } }

// prettier-ignore
const mended = [
  asWritten('It gives a Map<Key> or an Optional<int>.'),
  asWritten('Run ssh <user>@<server> -i <key-file> and cp <source> there.'),
  asWritten('While i<n and j>m, go on.'),
  asWritten('Every <p> tag, and the <b> tag, end with </div> here.'),
  asWritten('The <script> tag ends at </script> only.'),
  asWritten('<?php echo 1;'),
  ['Put it in <template> or <details> first.\n\nNext.', p(escaped('Put it in <template> or <details> first.')) + p('Next.')],
  ['<style> rules come first.\n\n# Why', `${p('&lt;style&gt; rules come first.')}<h1>Why</h1>`],
  ['- <name>\n\n# Box<T>', '<ul><li>&lt;name&gt;</li></ul><h1>Box&lt;T&gt;</h1>'],
  ['<div>\nA List<Item> b\n</div>', '<div>\nA List&lt;Item&gt; b\n</div>'],
  asWritten('Wrap <UserMenu /> in <Theme dark></Theme>, or <Header/> in <App></App>.'),
  asWritten('Set <limit per="day"/> and <name></name> or <x/> there.'),
  asWritten('So <Button kind="a">Save</Button> and <Table rows={rows}>b</Table>.'),
  asCode('<Routes>\n<Route path="/" />\n</Routes>'),
  asCode('<manifest>\n<uses-feature android:name="a"/>\n<empty/>\n</manifest>'),
  asCode('<Form>\n<Form.Item onClick={() => go()} />\n</Form>'),
  ['<Layout wide>\n\na\n\n</Layout>', fence('<Layout wide>') + p('a') + fence('</Layout>')],
  asCode('<div>\n<Footer />\n</div>'),
  asCode('<!doctype html>\n<html>\n<head>\n<style>\na { top: 0 }\n\nb { top: 1px }\n</style>\n</head>\n\n<body>\n\n    <p>c</p>\n</body>\n</html>'),
  asCode('<?xml version="1.0"?>\n<project>\n  <name>a</name>\n\n  <url>b</url>\n</project>'),
  asCode('<svg>\n<path d="M0 0"/>\n</svg>'),
  ['<form>\n<input>\n</form>\n\n<p>a</p>', fence('<form>\n<input>\n</form>') + p('a')],
  ['<style>\na {}\n</style>\n\n*b*', fence('<style>\na {}\n</style>') + p('<em>b</em>')],
  ['<Textarea rows="3" />\n\n*a*', p(escaped('<Textarea rows="3" />')) + p('<em>a</em>')],
  ['<div>\nPress <button>Go</button> if a<b holds\n</div>', `<div>\n${escaped('Press <button>Go</button> if a<b holds')}\n</div>`],
  asWritten('Put <link rel="icon"> and <video src="a"></video> after <!DOCTYPE html>.'),
  asWritten('So <Card onOpen={() => go()}>a</Card> and <div onClick={() => go()}>b</div>.'),
  asWritten('It gives <result status="ok">7</result> or <list><item>a</item></list>.'),
  asWritten('<plan> tags, or "<plan>", as in a <plan>'),
  asWritten('Clone ssh://git@a.example/app.git now.'),
  asWritten('It writes a <plan> tag, and </plan> at the end.'),

  ['See [the guide](https://a.example/gu', p('See the guide')],
  ['See [the *long* gui', p('See the <em>long</em> gui')],
  ['- a **bold *and* mo', list('a <strong>bold <em>and</em> mo</strong>')],
  ['# **Half closed*', '<h1><strong>Half closed</strong></h1>'],
  ['**Run `npm i', p('<strong>Run <code>npm i</code></strong>')],
  [`**See ${url}`, p(`<strong>See ${url}</strong>`)],
  ['**See [a]', p('<strong>See [a]</strong>')],
  row('| c | **Slow dow', 'c', '<strong>Slow dow</strong>'),
  asWritten('So ![a chart](https://a.example/c'),
  asWritten('See <https://a.example/gu'),
  asWritten('Get [it](https://a.example/Year En'),

  ['Use `a(\\`b\\`)` in `c`.', p('Use <code>a(`b`)</code> in <code>c</code>.')],
  ['It says:```\na *b*\n\nc\n```\n\n*d*', p('It says:') + fence('a *b*\n\nc') + p('<em>d</em>')],
  ['[a](main.py:12) [b](my_app.ts:3:9)', p(`${link('./main.py:12', 'a')} ${link('./my_app.ts:3:9', 'b')}`)],
  asWritten('Push to git@a.example:team/app or me@b.example:app.git now.'),
  [`See ${url}/[id]/[...rest] now`, p(`See ${link(`${url}/%5Bid%5D/%5B...rest%5D`, `${url}/[id]/[...rest]`)} now`)],
  asWritten('Run Read_*, Write_* (or src/*, lib/*).'),
  ['**File:** a\n**Line**: 4', p('<strong>File:</strong> a<br><strong>Line</strong>: 4')],
  ['# A <Link to="/" />', '<h1>A &lt;Link to="/" /&gt;</h1>'],

  asWritten('Name: (____), age: "___" or "___", on __/__/__ at $___, for [__] or [__].'),
  asWritten('姓名：______年龄：______'),

  ['See [a](https://a.example/b c (1).pdf "d").', p(`See ${link('https://a.example/b%20c%20(1).pdf', 'a').replace(' ↗', ' title="d" ↗')}.`)],
  ['[a](Year End.pdf) [b](./c d)', p(`${link('Year%20End.pdf', 'a')} ${link('./c%20d', 'b')}`)],
  [raw`[a](src\b\_c.ts)`, p(link('src%5Cb%5C_c.ts', 'a'))],
  ['See [**the** guide]() or [it](<>).', p('See <strong>the</strong> guide or it.')],
  asWritten('Call handlers[name]() now.'),

  ['```sh\nmake```\n\n*b*', fence('make', 'sh') + p('<em>b</em>')],
  ['```\na\nb ```', fence('a\nb')],
  ['```c\na```\nb\n```c\nd\n```', fence('a', 'c') + p('b') + fence('d', 'c')],
  ['- ```\n  a```\n  b', `<ul><li>${fence('a')}\nb</li></ul>`],

  ['• a\n• b\n**That** is all.', list('a', 'b') + p('<strong>That</strong> is all.')],
  ['• a\nb\n以上です。', list('a\nb') + p('以上です。')],
  ['• A title:\nIts text, in\nLondon', list('A title:\nIts text, in\nLondon')],
  ['So:\n\u2003• a\n\u2003\u2003- b\n\u2003• c\n\u2003Then d', p('So:') + list(`a\n${list('b')}`, 'c') + p('\u2003Then d')],
  ['• a\nThat is all.\n---\nb', `${list('a')}${p('That is all.')}<hr>${p('b')}`],
  ['\u2003\u2003- a\n   # b', `${list('a')}<h1>b</h1>`],
  ['1. a\n\u2003• b\n\u2003• c\n2. d', `<ol><li>a\n${list('b', 'c')}</li><li>d</li></ol>`],

  row('| `x | y` | z |', '<code>x | y</code>', 'z'),
  row('| `||` | or |', '<code>||</code>', 'or'),
  row('| c | d | e | f |', 'c', 'd | e | f'),
  row('| c │ d |', 'c', 'd'),
  ['| a｜b |\n|-|-|\n| c | d |', table(['a', 'b'], ['c', 'd'])],
  row('| c\t\t│ d\t|', 'c', 'd'),
  row('| c | | e |', 'c', 'e'),
  ['| a | b |\n|-|\n| c | d |', table(['a', 'b'], ['c', 'd'])],
  ['| a | b |\n|-|-|-|-|\n| c | d |', table(['a', 'b'], ['c', 'd'])],
  ['| `a|b` | c |\n|-|-|\n| d | e |', table(['<code>a|b</code>', 'c'], ['d', 'e'])],

  ['** Time:** an hour', p('<strong>Time:</strong> an hour')],
  ['So **hello! ** there', p('So <strong>hello!</strong> there')],
  ['**Note:**read on', p('<strong>Note:</strong>read on')],

  asWritten('V = 0.5*8*3 and z = m*x + n*y.'),
  asWritten('So (1/6)*p + (5/6)*(q), or width*height + depth*scale, or a*b*c.'),
  asWritten('Then x**2 + y**2 = 1.'),
  ['**2*3*4** **a*b*c**', p('<strong>2*3*4</strong> <strong>a*b*c</strong>')],
  ['*So 2*3 is six*', p('<em>So 2*3 is six</em>')],

  asWritten(raw`See D:\work\.git\_tmp\*.log there.`),
  asWritten(raw`In C:\Program Files (x86)\.cache, %TEMP%\_a or \\host\share\.b now.`),

  asWritten('[Result]: Passed'),
  asWritten('[Score]: 3.5'),
  ['>= 5 is fine', p('&gt;= 5 is fine')],
  ['> >= 5\n> a', `<blockquote>${p('&gt;= 5\na')}</blockquote>`],
  ['See [3][4].\n\n[3]: https://c.example/\n[4]: https://d.example/\n', p(`See ${link('https://c.example/', 3)}${link('https://d.example/', 4)}.`)],
  ['설명(https://a.example/b_(c))에서', p(`설명(${link('https://a.example/b_(c)')})에서`)],

  ['~~~md\n~~~js\na\n~~~\nb\n~~~\n\nc', fence('~~~js\na\n~~~\nb', 'md') + p('c')],
  ['1. a\n   ```py\nif b:\n    c\n\n- d\n   ```\n2. e', `<ol><li>a\n${fence('if b:\n    c\n\n- d', 'py')}</li><li>e</li></ol>`],
  ['- ```\n  a\nb\n```\n\nc', `<ul><li>${fence('a\nb')}</li></ul>${p('c')}`],

  ['Bring:\n• rope\n• water', p('Bring:') + list('rope', 'water')],
  ['・米\n・水', list('米', '水')],
  ['▪\ta\n\n▪\tb', list(p('a'), p('b'))],
  ['1. a\n   • b\n     ◦ c\n2. d', `<ol><li>a\n${list(`b\n${list('c')}`)}</li><li>d</li></ol>`],
  ['*Later*\n7. a\n8. b', `${p('<em>Later</em>')}<ol start="7"><li>a</li><li>b</li></ol>`],
  ['10. a\n9. b\n8. c', '<ol start="10"><li>a</li><li value="9">b</li><li value="8">c</li></ol>'],
  ['1. a\n2. b\n5. c\n6. d', '<ol><li>a</li><li>b</li><li value="5">c</li><li>d</li></ol>'],
  onOwnLines('Choose:\na) tea\nb) milk'),
  onOwnLines('(1) one\n(2) two\n(iv) four'),
  onOwnLines('A. yes\nB. no'),
  onOwnLines('① 朝\n② 夜\n（3）昼'),
  onOwnLines('Read:\n[1] One book\n[2] Another'),
  ['- > 40: hot\n- >$9 each', list('&gt; 40: hot', '&gt;$9 each')],

  asWritten('Open __main__.py, read self.__slots__ and call __enter__() there.'),
  asWritten('Take lib/**/spec/**/y, or src/*.ts,lib/*.js.'),
  ['Total: **https://a.example/b**(old)', p(`Total: <strong>${link(url)}</strong>(old)`)],
  [`Try “${url}” or ${url}—now`, p(`Try “${link(url)}” or ${link(url)}—now`)],
  [`See ${url}[2] and (${url})-ish`, p(`See ${link(url)}[2] and (${link(url)})-ish`)],
  ['https://a.example에', p(`${link('https://a.example/', 'https://a.example')}에`)],

  ['<notes>\na\n</notes>\nSo **b**.', `a\n\n${p('So <strong>b</strong>.')}`],
  ['<details><summary>a</summary>\n~~~\nb<c\n\nd\n~~~\n</details>', `<details><summary>a</summary>${fence('b<c\n\nd')}</details>`],
  [`${row('| c | d |')[0]}\nDone.`, table(['a', 'b'], ['c', 'd']) + p('Done.')],
  ['##概要\n###1. Start ###', '<h2>概要</h2><h3>1. Start</h3>'],
  ['```py:app/b.py\na\n```', fence('a', 'py').replace('py"', 'py" metastring="app/b.py"')],
  ['```js{2} c\na\n```', fence('a', 'js').replace('js"', 'js" metastring="{2} c"')],

  ['<plan>a</plan>~~~\nb\n~~~', `<section>${p('a')}</section>${fence('b')}`],
  ['<plan>\na\n</plan>## b', `<section>${p('a')}</section><h2>b</h2>`],
  ['<plan>\na</plan>1. b\n2. c', `<section>${p('a')}</section><ol><li>b</li><li>c</li></ol>`],
  ['<plan>\n```\na\n</plan>\n*b*', `<section>${fence('a')}</section>${p('<em>b</em>')}`],
]

// prettier-ignore
const leftAlone = [
  '<i>a</i> b<sup>2</sup> <br> <result>7</result> <plan/>',
  'a<BR/>b<Br/> <B>c</B> <Answer>d</Answer> <span/>',
  '<think></think>a\n\n<done/>\n\n<Thinking>\n\nb\n\n</Thinking>',
  '<think>a</think>\n<answer>b</answer>\n\n<center><font color="red">c</font> <u>d</u></center>',
  '<table><caption>a</caption><tr><td>b <input type="checkbox"></td></tr></table>\n\n<!-- c -->',
  'Pass them on with **kwargs',
  'Pass **kwargs to it',
  '**A:** b<br>\n**C:** d',
  '*Prices may vary',
  'Press the ` key',
  'See [the guide]',
  'So [a and [b](/c)',
  '**A title\nand its text',
  'It is 2**8 in all, and a[i',
  `See [it](${url} and then some more`,
  'Use `C:\\`, `D:\\` or `E:\\` here.',
  'Two ``ticks and one` stay, as \\` does.\n\nMore',
  'Fences start with: ```\n\n```js\na\n```',
  '[a](tel:12) [b](a.example.com:80) [c](src/a.py:1) me@a.example: hi',
  `[1](${url}, ${url}) [2](${url}, p. 5) [3](${url}.pdf page 2) [4](${url} - old)`,
  '```py\n# strip leading ```\n\na = 1',
  '*so a_*, *_b_*, and\n**very** good',
  '___a___, __(b)__, __"c"__: __d:__ e, __F__/__G__ and __h__.\n\n______',
  'Use a[0](the first) or b[1](c d.pdf), [e](see f.md), [g](h "i j") and [k](l\\_m.md).',
  '[a](https://a.example and more) [b](https://a.example/c (d e)) ![f]()',
  '```py\na = 1 # ```\nb\n```',
  '```\n/// ```\n/// a ```b```',
  'a = b\n\u2003+ c\n\n- d\n      e\n\nTitle\n---',
  '- a\nThat joins it.\n\n\u2003Indented\u2003• text\n\n```\n\u2003• b\n```',
  '<notes>\na\n\nb</notes>\n\nc',
  '<details><summary>a</summary>\n\nb\n</details>',
  '| a |\n|-|\n| <ol><li>b<li>c</ol> |',
  '| a | b |\n|-|-|\n| ` | ` |\n| $5 | $6 |\n| c | d | |',
  '| a | b |\n|-|-|\n| c │ d | e |',
  'a | b\n---',
  'Take 2 ** 8 or 3 ** 2, then g(**options).',
  '**width*height** and **a long bold text**2',
  'in*cred*ible, the *n*th, *really nice*ly and **1**2',
  raw`Not \_a\_, b\\c, C:\\d\\e or C:\f and \*g\*.`,
  '[//]: # (a)\n[b]: c.md\n[d]: /e\n\n[b] [d]',
  '[1][2]\n\n[2]: https://a.example/',
  'https://a.example/b_(c)d https://a.example/부산',
  '```md\n# a\n```\n\n```js\nb\n```',
  '- ```\n  a\n- b\n\n- ```\n  c\n\nd',
  '```\n<plan>\n</plan>\n```',
  'a[^b] and [^a-z]',
  'Under [ISC][rules].\n\n[rules]: COPYING\n[site]: https://a.example/',
  '[Rules]: COPYING\n\nSee [rules].',
  '[unused]: NOTICE\n[site]: https://a.example/\n\n[site]',
  '<draft>one\n\n- two\n\nthree</draft>\n\nfour',
  'So <b>bold\n\nstill</b> here',
  'Sum (hours)**12** and 5%**3** or (see)*below it* now',
  raw`Set $env:MY\_KEY, HKEY\_USERS or A:\_\_\_ now.`,
  'This is __most__ odd, and *.env* or **/api/users** too.',
  '1. a\n1. b\n1. c\n\n- > Quoted\n- > 1. too',
  'It was built in\n1889. Then see page\n12. And so on.',
  'Home • Help\n\n• • •\n\n・・・',
  'One sentence that is long enough to be wrapped, and lists a) this,\nb) that.',
  '#tag and #2 choice\n\n##x',
  'a | b\n-|-\nc',
  'https://a.example/?b[0]=1 https://a.example/wiki/A–B',
  '<p align="center">\nPlain words\n</p>\n\n<div>\n<pre>\n<b>a</b>\n# b\n</pre>\n</div>',
]

describe.each(mended)('%j', (text, expected) => {
  it('is mended, streamed or not', () => {
    expect(finished(text, props)).toBe(expected)
    expect(stream(text, props).finished).toBe(expected)
    expect(() => checkSteps('extras', prefixes(text, [1]))).not.toThrow()
  })

  it('is not with `repair={false}`', () => {
    expect(finished(text, { ...props, repair: false })).not.toBe(expected)
  })
})

it.each(leftAlone)('leaves %j as it is', (text) => {
  expect(stream(text, props).finished).toBe(finished(text, { ...props, repair: false }))
})

it.each([
  ['A Set<Name> of 3*4*5 or w*h each', /<(em|name)/],
  ['If a<b and c>d, use a <details> here', /<(b|details)/],
  ['| a | b |\n|-|-|\n| `c | d` | e |', /`/],
  ['[a]: https://a.example/\n', /:/],
  ['<plan>\n```\na\n</plan>', /&lt;/],
  ['a\n• b\n  ・c\n• **d**', /[•・*]/],
  ['a\n\u2003• b\n\u2003\u2003- c', /[•-]/],
  ['| a |\n|-|\n| <ol> <li> b </li><li>c</li></ol> |\n| <div>d</div> |', /&lt;/],
  ['[a](https://a.example/b c.pdf)', /\[|href="[^"]*[^f]"/],
  ['See [a]() now', /block|href/],
  ['- > $25 each', /blockquote/],
  ['Edit site/_includes/head.js and ._cache now', /<em/],
  ['**File:** a\n**Line:** 4', /a<strong/],
  ['<draft>One\n\ntwo</draft>', /draft/],
])('never flashes in %j', (text, pattern) => {
  expect(stream(text, props).frames.filter((frame) => pattern.test(frame))).toEqual([])
})

it('keeps every backslash of a Windows path that is a target', () => {
  const hrefOf = (target) =>
    /href="(.*?)"/.exec(finished(`[a](${target})`, { allowedProtocols: ['c'] }))[1]
  expect(hrefOf(raw`C:\My Files\.b\_c`)).toBe('c:%5CMy%20Files%5C.b%5C_c')
  expect(hrefOf(raw`C:\\b\\c`)).toBe('c:%5Cb%5Cc')
})

it('shows an open formatting tag as what it is becoming, and other tags as text', () => {
  expect(live('a <b>c List<T> d')).toBe(p('a <b>c List&lt;T&gt; d</b>'))
})

it('shows a call as a superscript until its note comes, or the message ends', () => {
  const { last, finished: end, live: more } = stream('a[^1] b\n\nc')
  expect([last, end]).toEqual([p('a<sup>1</sup> b') + p('c'), p('a[^1] b') + p('c')])
  expect(more('a[^1] b\n\nc')).toBe(last)
  expect(more('a[^1] b\n\nc\n\n[^1]: d\n')).toMatch(/<sup><a href="#/)
})

it.each(['Wow![1] it', 'Up by half [3', 'Up by half [3][4]', 'In [0, 1) it is', 'So x = [a, b'])(
  'shows the bracket of %j at once',
  (text) => {
    const { texts } = stream(text)
    expect(texts.at(-1)).toBe(text)
    expect(texts.filter((shown) => !text.startsWith(shown))).toEqual([])
  },
)

it('keeps a placeholder whose end tag is only in code', () => {
  expect(finished('Use <name>, then\n\n```\n</name>\n```')).toContain('&lt;name&gt;,')
})

it('makes no link or request of a tag that it shows', () => {
  const text = 'a <video src="https://a.example/b"> c'
  expect(finished(text, { allowedImagePrefixes: ['*'] })).toBe(p(escaped(text)))
})

it('shows no markers before a second price', () => {
  const { texts } = stream('It is **$20/month** or $200, and **$5** or $6 now', {
    plugins: { math },
  })
  expect(texts.filter((text) => text.includes('*'))).toEqual([])
})

it.each([raw`So \(\{a\} \\ *b* + c`, raw`$$\sum_i \{a`, raw`\[ \{a\}`])(
  'shows the half formula %j as its source',
  (text) => {
    expect(finished(text, { plugins: { math } })).toBe(p(text))
  },
)

it('keeps the bars of a formula in its cell', () => {
  const html = finished(raw`| a | b |${'\n|-|-|\n'}| \(|x|\) | $|y|$ |`, { plugins: { math } })
  expect(html.match(/(?<=x-tex">)[^<]+/g)).toEqual(['|x|', '|y|'])
})

describe('breaks', () => {
  it.each([
    ['a\nb *c\nd*', p('a<br>\nb <em>c<br>\nd</em>')],
    ['- a\n  b  \n  c', '<ul><li>a<br>\nb<br>\nc</li></ul>'],
    ['a\n===\n`b\nc`', `<h1>a</h1>${p('<code>b c</code>')}`],
  ])('%j', (text, expected) => {
    expect(stream(text, { breaks: true }).finished).toBe(expected)
  })

  it('is off by default', () => expect(finished('a\nb')).toBe(p('a\nb')))
})
