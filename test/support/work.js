import { vi } from 'vitest'

// Counts what the parser, the HTML parser and the sanitizer are given. Import it before the library.

const counts = vi.hoisted(() => ({ parsed: 0, parsedAsHtml: 0, sanitized: 0, rendered: 0 }))
export const work = counts

vi.mock('mdast-util-from-markdown', async (original) => {
  const module = await original()
  function fromMarkdown(source, options) {
    counts.parsed += source.length
    return module.fromMarkdown(source, options)
  }
  return { fromMarkdown }
})

vi.mock('rehype-raw', async (original) => {
  const module = await original()
  const lengthOf = ({ value = '', children = [] }) =>
    children.reduce((sum, child) => sum + lengthOf(child), value.length)
  const rehypeRaw = (options) => (tree, file) => {
    counts.parsedAsHtml += lengthOf(tree)
    return module.default(options)(tree, file)
  }
  return { default: rehypeRaw }
})

vi.mock('hast-util-sanitize', async (original) => {
  const module = await original()
  const sizeOf = ({ children = [] }) => children.reduce((sum, child) => sum + sizeOf(child), 1)
  function sanitize(tree, schema) {
    counts.sanitized += sizeOf(tree)
    return module.sanitize(tree, schema)
  }
  return { ...module, sanitize }
})

export function measure(action) {
  for (const name of Object.keys(work)) work[name] = 0
  action()
  return { ...work }
}
