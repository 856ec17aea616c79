import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { JSDOM } from 'jsdom'
import { expect, it } from 'vitest'
import { createApp, createScratch, run, tarball } from '../support/install.js'

// The maths plugin reads a tree of KaTeX's that is not public. KaTeX's own markup says what is right.

const formulas = String.raw`
f(x) = \frac{a_1^2}{\sqrt[3]{b}} + \sum_{i=0}^\infty \int_a^b V\,dx
\begin{pmatrix} a & b \\ c & d \end{pmatrix} \begin{array}{|c:c|} \hline 1 & 2 \end{array}
\left( \dfrac{\dfrac{a}{b}}{\dfrac{c}{d}} \middle| \right\} \big[ \binom{n}{k}
\overbrace{a+b}^{n} \underline{c} \widehat{abc} \vec{v} \xrightarrow[a]{b} \overleftrightarrow{AB}
\cancel{x} \xcancel{y} \boxed{z} \sout{w} \fcolorbox{red}{yellow}{a} \phase{30}
\color{blue} a \textcolor{#123456}{b} \mathbb{R} \mathcal{L} \boldsymbol{\alpha} \pmb{x}
a\!b\;c\quad d\kern{1.3em}e\hspace{-1em}f~g \rule{1em}{2pt} \phantom{x} \smash{y} \mathllap{z}
\text{a < b \& "c" 名前 é} \operatorname*{argmax}_x \not= \oiint \tag{1}
\begin{aligned} a &= b \\ &\le c \end{aligned} \begin{cases} 1 & x \\ 0 \end{cases}
\begin{CD} A @>a>> B \\ @VVbV @AAcA \\ C @= D \end{CD}
a \\ \Huge b \scriptstyle c \raisebox{1em}{d} \verb|e f| \KaTeX
`
  .trim()
  .split('\n')

const script = `
  import { StreamingMarkdown } from 'hardmark/core'
  import { math } from 'hardmark/math'
  import katex from 'katex'
  import { readFileSync } from 'node:fs'
  import { createElement } from 'react'
  import { renderToStaticMarkup } from 'react-dom/server'

  const pairs = JSON.parse(readFileSync('formulas.json', 'utf8')).map((tex) => [
    renderToStaticMarkup(createElement(StreamingMarkdown, { plugins: { math } }, '$$' + tex + '$$')),
    katex.renderToString(tex, { displayMode: true, strict: 'ignore' }),
  ])
  console.log(JSON.stringify(pairs))`

const { document } = new JSDOM().window
const scratch = createScratch()

/** The formula in some markup, apart from the order of attributes and the spacing of styles. */
function formulaIn(innerHTML) {
  const root = Object.assign(document.createElement('div'), { innerHTML })
  return describeNode(root.querySelector('.katex-display'))
}

/** The oldest KaTeX leaves one margin unrounded. */
function normalStyle(style) {
  return style.replace(/\s|;$/g, '').replace(/\d\.\d{5}(?=em)/g, (ems) => +Number(ems).toFixed(4))
}

function describeNode(node) {
  if (node.data !== undefined) return node.data
  const attributes = [...node.attributes]
    .map(({ name, value }) => [name, name === 'style' ? normalStyle(value) : value])
    .filter(([, value]) => value !== '')
  return [node.localName, Object.fromEntries(attributes), ...[...node.childNodes].map(describeNode)]
}

it.each(['0.16.21', '0.17.0', '0.18.0', '0.19.1'])(
  'makes the elements of the markup of KaTeX %s',
  (version) => {
    const app = createApp(join(scratch, version), tarball, 'react', 'react-dom', `katex@${version}`)
    writeFileSync(join(app, 'formulas.json'), JSON.stringify(formulas))
    writeFileSync(join(app, 'main.js'), script)
    const pairs = JSON.parse(run(app, 'node', 'main.js').stdout)
    expect(pairs).toHaveLength(formulas.length)
    for (const [ours, theirs] of pairs) expect(formulaIn(ours)).toEqual(formulaIn(theirs))
  },
)
