import fc from 'fast-check'
import rehypePrism from 'rehype-prism-plus'
import { describe, expect, it } from 'vitest'
import { eachNode } from '../../support/plugins.js'
import { DropIn, mount, stream } from '../../support/render.jsx'
import { runs } from '../../support/sample.js'

const odd = fc.constantFrom(undefined, null, NaN, Infinity, -7, 0, 1.5, 3, 40, 400, 1e9, '2')
const count = fc.constantFrom(undefined, 0, 1, 3, 40)
const point = fc.option(
  fc.record({ line: count, column: count, offset: odd }, { requiredKeys: [] }),
)
const position = fc.option(fc.record({ start: point, end: point }, { requiredKeys: [] }))

const list = Array.from({ length: 30 }, (_, index) => `- item **${index}** of it`).join('\n')
// The HTML parser's development build asserts on some positions, so the text has no HTML.
const text = `# a\n\nb *c* [d](#e)\n\n${list}\n\n~~~js\ne\n~~~\n\n|f|\n|-|\n|g|\n\n> h`

describe.each([
  ['StreamingMarkdown', {}],
  ['hardmark/react-markdown', { as: DropIn }],
])('%s', (_, face) => {
  it('renders one line of code with rehype-prism-plus, whose positions have no offset', () => {
    const { finished } = stream('a\n\n```js\nlet b\n```', { ...face, rehypePlugins: [rehypePrism] })
    expect(finished).toContain('<span class="token keyword">let</span> b')
  })

  it.each(['remarkPlugins', 'rehypePlugins'])(
    'shows the same with any positions from %s',
    (key) => {
      function framesOf(written, plugin) {
        const view = mount({ ...face, [key]: [plugin] })
        const frames = [20, 300, 480, 500, 650].map((end) => view.live(written.slice(0, end)))
        frames.push(view.show(written))
        view.unmount()
        return frames
      }
      const entries = fc.array(fc.oneof(fc.constant('same'), position), { minLength: 1 })
      const property = fc.property(entries, fc.constantFrom('\n', '\r\n'), (positions, lineEnd) => {
        const scramble = () => (tree) => {
          for (const [index, node] of eachNode(tree).entries()) {
            const given = positions[index % positions.length]
            if (given !== 'same') node.position = structuredClone(given)
          }
        }
        const written = text.replaceAll('\n', lineEnd)
        expect(framesOf(written, scramble)).toEqual(framesOf(written, () => () => {}))
      })
      fc.assert(property, { seed: 1, numRuns: runs(48) })
    },
  )
})
