// Inputs of about `n` characters on which micromark, parse5 or a tree walk is worse than linear, or
// recurses deeply.

const fill = (piece, n) => piece.repeat(Math.floor(n / piece.length))
const numbered = (n, make) => {
  let text = ''
  for (let index = 0; text.length < n; index++) text += make(index)
  return text
}

/** Both components show some or all of these as plain text. */
export const pastLimits = {
  'nested emphasis': (n) => `${fill('*a **a ', n / 2)}b${fill(' a** a*', n / 2)}`,
  'one long run': (n) => `${fill('*', n / 2)}a${fill('*', n / 2)}`,
  'closers only': (n) => fill('a_ ', n),
  'mismatched markers': (n) => fill('*a_ ', n),
  'multiples of three': (n) => `a**b${fill('c* ', n)}`,
  'openers hidden in code': (n) => fill('`*a` b* ', n),
  'closers beside CJK': (n) => fill('好。* ', n).replaceAll('* ', '*好 a_ '),
  'pairs beside CJK': (n) => fill('。*a*', n),
  'short lines with a mark that opens nothing': (n) => fill('a!\n', n),
  tildes: (n) => fill('a~~ ', n),
  'nested brackets': (n) => `${fill('[', n / 2)}a${fill(']', n / 2)}`,
  'nested images': (n) => `${fill('![', n / 3)}a${fill('](a)', (2 * n) / 3)}`,
  'closing brackets': (n) => fill('a]', n),
  'brackets hidden in code': (n) => fill('`[` a] ', n),
  'unclosed links': (n) => fill('[a](b', n),
  'unclosed titles': (n) => fill('[a](b (', n),
  'unclosed footnotes': (n) => fill('[^a', n),
  'unclosed comments': (n) => `a ${fill('<!-- ', n)}`,
  'unclosed instructions': (n) => `a ${fill('<? ', n)}`,
  'backtick runs of every length': (n) => numbered(n, (index) => `a${'`'.repeat(index + 1)}`),
  'backtick runs that start escaped': (n) => fill('\\``a', n),
  'URL with a long trail': (n) => `https://a.example/${fill('.', n)}a`,
  'failing domains': (n) => fill('www.a_', n),
  'deep quotes': (n) => `${fill('>', n)} a`,
  'deep lists': (n) => `${fill('- ', n)}a`,
  'deep lists by indent': (n) => numbered(n, (index) => `${'  '.repeat(index)}- a\n`),
  'deep footnotes': (n) => `${fill('[^a]: ', n)}a`,
  'blank lines in deep lists': (n) => `${'- '.repeat(90)}a${fill('\n', n)}a`,
  'lazy lines': (n) => `> a\n${fill('b\n', n)}`,
  'deep html': (n) => fill('<div>', n),
  'deep html across blocks': (n) => fill('<div>\n\n', n),
  'deep inline html': (n) => `a ${fill('<b>', n)}`,
  'deep html with hidden closers': (n) => fill('<div title="</div>">', n),
  'deep html in backticks': (n) => `<div>${fill('`<div>` ', n)}`,
  'deep html after backslashes': (n) => `<div>${fill('\\<div>', n)}`,
  'deep html with ignored closers': (n) => `<div>${fill('<svg><span></svg>', n)}`,
  'deep html after ended paragraphs': (n) => fill('a</p><x>\n\n', n),
  'wide header over a short delimiter row': (n) =>
    `${fill('a|', n / 2)}\n|-|\n${fill('a\n', n / 2)}`,
  'deep self-closing html': (n) => fill('<x/>', n),
  'void elements in SVG': (n) => `<svg>${fill('<input>', n)}`,
  'many deep quotes, each under the limit': (n) => fill(`${'>'.repeat(90)}a\n\n`, n),
  'reopened formatting': (n) =>
    `<p>${numbered(800, (index) => `<b id=${index}>`)}${fill('<p>a', n)}`,
  'many attributes': (n) => `<div ${numbered(n, (index) => `${index.toString(36)} `)}>a</div>`,
  'table of missing cells': (n) =>
    `${fill('a|', n / 3)}\n${fill('-|', n / 3)}\n${fill('a\n', n / 3)}`,
  'small tables of missing cells': (n) =>
    fill(`${'a|'.repeat(60)}\n${'-|'.repeat(60)}\n${'a\n'.repeat(60)}\n`, n),
  'one long definition, used often': (n) => `[a]: /${fill('x', n / 2)}\n\n${fill('[a] ', n / 2)}`,
  'often used, then defined': (n) => `${fill('[a] ', n / 2)}\n\n[a]: /${fill('x', n / 2)}`,
  'many blocks, each under the limit': (n) => fill(`${'*a_ '.repeat(600)}\n\n`, n),
  'rows that are really a paragraph': (n) => `| a |\n|-|-|\n${fill('| *a_ *a_ |\n', n)}`,
  'items that are really a paragraph': (n) => `a\n${fill('2. *a_ *a_\n', n)}`,
  'code that is really a URL': (n) => `https://a.example/\` ${fill('*a_ ', n)}\``,
  'markers in the name of a tag': (n) => `a <a${fill('*a_.', n)}`,
  'trail inside emphasis': (n) => `*https://a.example/${fill('.', n)}a*`,
  'one long run of backticks': (n) => `${fill('`', n / 2)}a\`${fill(' *a_', n / 2)}`,
  'undefined references': (n) => fill('[a] ', n),
  'label across lines': (n) => `[a\nb]: /${fill('x', n / 2)}\n\n${fill('[a b] ', n / 2)}`,
  'code that a repair makes text': (n) => `\`a\\\`b\\\`c\` ${fill('*a_ ', n)}\`d\``,
  'fence that is really text': (n) => `a\n    ~~~\n    ${fill('*a_ ', n)}`,
  'fence that is really HTML': (n) => `<div>\n\`\`\`\n\n${fill('>', n)} a`,
}

const deepList = (n) => `${fill('- ', n)}a`

/** These are past a limit where remark-math, remark-directive and remark-frontmatter are listed. */
export const pastLimitsWithPlugins = {
  'deep lists after a round bullet': (n) => `• ${deepList(n)}`,
  'deep directives': (n) => fill(':::a\n', n),
  'a fence that a directive ends': (n) => `:::a\n~~~\n:::\n${deepList(n)}`,
  'a fence that is really maths': (n) => `$$$\n~~~\n$$$\n${deepList(n)}`,
  'code that is really maths': (n) => `$\`$ ${fill('*a_ ', n)}\``,
}

/** Ends the fence that the HOC, which repairs nothing, has open. Otherwise it is a fence of its own. */
const closedEitherWay = '\n\n~~~a\n~~~'

/** These are slow only in the plain stack, or only when the parser holds the whole text at once. */
export const defused = {
  'words after an open bracket': (n) => `[${fill('a ', n)}`,
  'many quotes': (n) => fill('> a\n\n', n),
  'many underlined headings': (n) => fill('a\n=\n', n),
  'many items': (n) => fill('- a b c d e\n', n),
  'many definitions': (n) =>
    numbered(n / 2, (index) => `[${index}]: /a\n`) + `\n${fill('[z] b c ', n / 2)}`,
  'blank lines in indented code': (n) => `    a${fill('\n', n)}    b`,
  'many footnotes': (n) =>
    `${numbered(n / 3, (index) => `[^${index}] `)}\n\n${numbered(n / 2, (index) => `[^${index}]: a\n`)}`,
  'many calls of one footnote': (n) => `${fill('a b c[^a]\n\n', n)}[^a]: b`,
  'spaces after a delimiter row': (n) => `|a|\n|-${fill(' ', n)}x`,
  // One for each repair that looks ahead or back
  'unclosed tags': (n) => fill(`${'a <b> c </x> '.repeat(40)}\n\n`, n),
  'unclosed tags in a block of HTML': (n) =>
    `<div>\n${fill('a <x> b </y>\n', 1000)}${fill('a b\n', n)}</div>`,
  'open code in rows': (n) => `|a|b|\n|-|-|\n${fill(`|${'\\(a $b |'.repeat(50)}\n`, n)}`,
  products: (n) => fill(`${'ab*cd '.repeat(50)}\n\n`, n),
  'spaced bold': (n) => fill(`${'** a** '.repeat(50)}\n\n`, n),
  'a long path': (n) => `C:${fill('\\.a A', n)}`,
  'backslashes after no path': (n) => fill('a:\\a\\a\\a,\\.', n),
  labels: (n) => fill('[a]: b\n\n', n),
  citations: (n) => `[1]: /a\n[2]: /b\n\n${fill('[1][2][1]\n\n', n)}`,
  'parentheses after URLs': (n) => `https://a.example/${fill('(a)', n)})b`,
  'fences in a markdown fence': (n) => `~~~md\n${fill('~~~a\nb\n~~~\n', n)}~~~${closedEitherWay}`,
  'a long body less indented than its item': (n) =>
    `- ~~~\n${fill('a\n\n', n)}  ~~~${closedEitherWay}`,
  'a long delimiter row': (n) => `a|b\n${fill('-', n)}:`,
  'a long tag in an item': (n) => `- <a${fill('a', n)}=>`,
  'end tags in every line': (n) => fill('</think># a\n', n),
  'end tags in every item': (n) => fill('- a</think>\n', n),
  'end tags in every line of code': (n) => `~~~\n${fill('a("</think>")\n', n)}\n~~~`,
  'empty tags in every item': (n) => fill('- a <think/>\n', n),
  'open environments above a heading': (n) => `a${fill('\\begin{align}  \n', n / 10)}# b`,
  'lists between lines of tags': (n) => fill('</div>\n1. -\n', n),
  'lists between lines of text': (n) => fill('- -\na\n', n),
  'items that each end a quote': (n) => fill('- > a\n', n),
  'round bullets': (n) => fill('• a\n', n),
  'sentences after round bullets': (n) => fill('• a\nB\n', n),
  'bullets after em spaces': (n) => fill('• a\n\u2003• b\n', n),
  components: (n) => fill(`${'<Aa b={1}> <Bb /> </Aa> '.repeat(10)}\n\n`, n),
  'blocks of XML that never ends': (n) => `<project a="b">\n${fill('  <c>d</c>\n\n', n)}`,
  'fences after sentences': (n) => `${fill('a:```\nb\n```\n\n', n)}\`\`\`a\n\`\`\``,
  'escaped backticks': (n) => fill(`${'`a\\`b\\`c` '.repeat(10)}\n\n`, n),
  routes: (n) => fill(`https://a.example${'/[id]'.repeat(20)} b\n\n`, n),
  blanks: (n) => fill(`${'(___) '.repeat(50)}\n\n`, n),
  'backticks after code': (n) => `${fill('```a\nb```\nc\n\n', n)}\`\`\`a\n\`\`\``,
  'targets with spaces': (n) => fill(`${'[a](/b/c d) [e]() '.repeat(10)}\n\n`, n),
  'lettered lines': (n) => fill('a) b\n\n', n / 2) + fill('a) b\n', n / 20),
  'lists that go on after a label': (n) => fill('a\n2. b\n\n', n),
  'tags that may wrap paragraphs': (n) => fill('<x>a\n\n', n),
  'addresses in one paragraph': (n) => fill('a@b.c ', n / 4),
  'many spans': (n) => fill('*a* b c ', n),
}

export const between = (text) => `First **paragraph**.\n\n${text}\n\nLast **paragraph**.`
