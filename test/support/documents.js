import { sample } from './sample.js'
import { createRandom, workload } from './workloads.js'

// Documents with all that the plugins of chat applications read.

export const blocks = [
  '# Same title',
  'Some *words*\nand $a_1^2$ with `code`, for $5.',
  '$$\n\\frac{a}{b}\n\n+ c\n$$',
  '```python title="a"\ndef f():\n    """if in\n\n    and or"""\n```',
  '```math\nx^2\n```',
  ':::note[Label]{.wide}\nIn **it**\n\n- a\n- b\n:::',
  '::::outer\n:::inner\na\n:::\n::::',
  '::leaf[Text]{a=b}',
  'At 10:30, see :abbr[this]{title="That"}.',
  '| a | $b$ |\n|:-|-:|\n| c<br>d | e |',
  '1. One $x$\n2. Two\n   ```js\n   let a\n   ```',
  '- [x] Done\n- [ ] Open',
  '> Quoted\n> $$\n> y\n> $$',
  '<details>\n<summary>More</summary>\n\nInside\n\n</details>',
  'A [link][r] and https://a.example/b too.',
  '[r]: https://a.example/r',
  '---',
]

function generate(seed) {
  const random = createRandom(seed)
  const body = Array.from({ length: 8 }, () => blocks[random(blocks.length)]).join('\n\n')
  return seed % 3 === 0 ? `---\ntitle: A\n\nlist: [b]\n---\n\n${body}\n` : body
}

export const generated = [
  blocks.join('\n\n'),
  ...sample(['answer', 'table', 'list', 'code', 'paragraph']).map((shape) => workload(shape, 2500)),
  ...sample(Array.from({ length: 32 }, (_, seed) => generate(seed + 1))),
]
