import assert from 'node:assert/strict'
import fc from 'fast-check'
import { toHtml } from 'hast-util-to-html'
import rehypeRaw from 'rehype-raw'
import remarkBreaks from 'remark-breaks'
import { hardenTree } from '../../src/harden/harden-tree.js'
import { callersHtml } from '../../src/markdown/callers-html.js'
import { createPipeline as create } from '../../src/markdown/pipeline.js'
import { origin } from '../../src/markdown/nodes.js'
import { normalize } from '../../src/markdown/normalize.js'
import { createPipeline } from '../support/pipeline.js'
import { showDirectives, syntaxPlugins } from '../support/plugins.js'
import { eachElement } from '../../src/base/each-element.js'
import { mathSyntax } from '../../src/plugins/math/syntax.js'
import { createUrlPolicy } from '../../src/policy/create-url-policy.js'
import { createIncrementalParser } from '../../src/stream/parse/incremental-parser.js'
import { citationMarks } from '../../src/markdown/syntax/citations.js'
import { createSession } from '../../src/stream/session.js'
import {
  awkwardUrl,
  chunkSizes,
  delimiters,
  footnotes,
  longText,
  markdown,
  prefixes,
  siblings,
  srcset,
  structure,
  tagSoup,
} from './inputs.js'
import { checkDelimiters, checkHtmlDepth } from './limits.js'

const policy = {
  allowedLinkPrefixes: ['https://ok.example/'],
  allowedImagePrefixes: ['https://ok.example/'],
}
const extras = {
  allowedTags: { plan: ['id'], lit: [], title: [], card: ['src'] },
  literalTagContent: ['lit'],
  syntaxes: [mathSyntax(true)],
}
const tight = { maxDepth: 2, maxTableCells: 6, maxMissingCells: 1, maxReferenceExpansion: 60 }
const countElements = () => (tree) => {
  for (const [index, [node]] of [...eachElement(tree)].entries()) node.properties.dataIndex = index
}

const pipelines = {
  plain: createPipeline({ policy }),
  extras: createPipeline({ policy, ...extras }),
  noHtml: createPipeline({ policy, ...extras, rawHtml: false, breaks: true }),
  toTheLetter: createPipeline({ policy, ...extras, repair: false }),
  plugin: createPipeline({ policy, ...extras, rehypePlugins: [countElements] }),
  remarkPlugin: createPipeline({ policy, remarkPlugins: [remarkBreaks] }),
  syntaxPlugins: createPipeline({ policy, remarkPlugins: [...syntaxPlugins, showDirectives] }),
  asListed: create({ policy }, callersHtml),
  asListedWithRaw: create({ policy, rehypePlugins: [rehypeRaw] }, callersHtml),
  inlineHtml: createPipeline({ policy, rawHtml: false, allowedTags: { b: [], br: [] } }),
  cited: createPipeline({ policy, citations: citationMarks(2) }),
  limited: createPipeline({ policy, ...extras, limits: tight }),
}
const setup = fc.constantFrom(...Object.keys(pipelines))
pipelines.anyUrl = createPipeline({ policy: { allowedImagePrefixes: ['*'] } })

const incrementalOf = ({ parser, limits }) => createIncrementalParser(parser, limits)

/** One plain pass over a whole text: what every faster path is measured against. */
export function runOnce({ parser, stages }, source) {
  return stages.run(parser.parse(source).children, { source, start: origin, hasFooter: true })
}

/** Attributes that differ only in spelling are evened out. */
const printHtml = (tree) => toHtml(tree).replaceAll('="true"', '').replaceAll('=""', '')

/** HTML with the positions of its elements. */
const print = (tree) =>
  printHtml(tree) +
  [...eachElement(tree)]
    .map(([node]) => `\n${node.tagName} ${JSON.stringify(node.position)}`)
    .join('')

/** Each frame equals a fresh one, and the finished message equals one pass. */
export function checkSteps(name, texts) {
  const pipeline = pipelines[name]
  const session = createSession(pipeline)
  for (const text of texts) {
    const frame = session(text, true)
    const fresh = createSession(pipeline)(text, true)
    assert.equal(print(frame.tree), print(fresh.tree), `frame of ${JSON.stringify(text)}`)
    assert.equal(frame.live, fresh.live, `live offset of ${JSON.stringify(text)}`)
    checkFrame(frame, name)
  }
  const text = texts.at(-1) ?? ''
  const finished = session(text, false)
  const isRecovered = finished.parts.some((part) => part.faults.length > 0)
  const expected = isRecovered
    ? createSession(pipeline)(text, false)
    : runOnce(pipeline, normalize(text))
  // That pass counts its positions in the normalized text.
  const show = text.includes('\r') && !isRecovered ? printHtml : print
  assert.equal(show(finished.tree), show(expected.tree))
  checkFrame(finished, name)
}

function checkFrame({ tree, parts }, name) {
  assert.deepEqual(
    parts.flatMap((part) => part.faults).filter(({ reason }) => reason === 'error'),
    [],
  )
  if (name === 'anyUrl') return
  for (const [{ properties }] of eachElement(tree)) {
    for (const url of [properties.href, properties.src, properties.srcSet].filter(Boolean)) {
      assert.match(url, /^(https:\/\/ok\.example\/|mailto:|irc:|tel:|#)/)
    }
  }
}

/** The tree that grows with a text is the parser's, positions and all, with or without a mended end. */
export function checkTree(name, texts, isStreaming) {
  const pipeline = pipelines[name]
  const incremental = incrementalOf(pipeline)
  for (const text of texts) {
    const expected = isStreaming
      ? incrementalOf(pipeline).parse(text, true)
      : pipeline.parser.parse(text)
    assert.deepEqual(
      incremental.parse(text, isStreaming).children,
      expected.children,
      `tree of ${JSON.stringify(text)}`,
    )
  }
}

const depthOf = (node) =>
  Number(node.type === 'blockquote' || node.type === 'listItem') +
  Math.max(0, ...(node.children ?? []).map(depthOf))

const scanned = [
  createPipeline({ limits: { maxDepth: 6 } }),
  createPipeline({ ...extras, limits: { maxDepth: 6 } }),
]

/** Whatever the scan takes for code, what reaches the parser is not nested past the limit. */
export function checkScan(text) {
  for (const pipeline of scanned)
    assert.ok(depthOf(incrementalOf(pipeline).parse(text, false)) <= 7)
}

const page = 'https://app.example/in/page'
const listed = ['https://ok.example/in', 'https://*.sub.example', '/in/']
const options = {
  defaultOrigin: 'https://app.example',
  allowedLinkPrefixes: listed,
  allowedImagePrefixes: listed,
  stripParams: ['utm_*'],
}
const judge = createUrlPolicy(options)
const listing = createPipeline({ policy: options })

function checkInside(emitted) {
  if (/^(#|mailto:)/.test(emitted)) return
  const url = new URL(emitted, page)
  const path = decodeURIComponent(url.pathname.replace(/%(?!2[ef]|5c)/gi, '')).replaceAll('\\', '/')
  assert.ok(url.protocol === 'blob:' || !/\/\.\.?(\/|$)/.test(path), `dot segment in ${emitted}`)
  assert.match(
    url.href,
    /^(https:\/\/(ok\.example\/in($|[/?#])|[^/@:]+\.sub\.example\/|app\.example\/in\/)|blob:)/,
  )
}

export function checkUrl(url) {
  const verdict = judge(url)
  if (verdict.allowed) {
    checkInside(verdict.url)
    assert.deepEqual(judge(verdict.url), verdict, 'what is emitted passes again, unchanged')
  }
  const { tree } = runOnce(
    listing,
    `[a](<${url}>) ![a](${url}) <a href="${url}">a</a> <img src="${url}">`,
  )
  for (const [{ properties }] of eachElement(tree)) {
    for (const emitted of [properties.href, properties.src].filter(Boolean)) checkInside(emitted)
  }
}

export function checkSrcset(value) {
  const node = { type: 'element', tagName: 'source', properties: { srcSet: value }, children: [] }
  hardenTree({ type: 'root', children: [node] }, { policy: judge, options, report() {} })
  // With no parentheses in its descriptors, a browser splits the value at each comma before a space.
  for (const candidate of node.properties.srcSet?.split(', ') ?? []) {
    const [url, ...descriptors] = candidate.split(' ')
    assert.match(descriptors.join(''), /^[\d.wxhe]*$/)
    checkInside(url)
  }
}

/** No entry throws, and none lets in a host that it does not name. */
export function checkEntry(entry) {
  const { warn } = console
  console.warn = () => {}
  const policyOfEntry = createUrlPolicy({
    defaultOrigin: 'https://app.example',
    allowedImagePrefixes: [entry],
  })
  console.warn = warn
  for (const url of [
    'https://other.example/',
    'https://ok.example.other.example/in',
    'https://xok.example/in',
  ]) {
    assert.equal(policyOfEntry(url, 'image').allowed, false)
  }
}

const edit = (text, other, at) =>
  text.slice(0, at % (text.length + 1)) +
  other.slice(0, 12) +
  text.slice((at % (text.length + 1)) + 2)

export const properties = {
  tree: fc.property(
    fc.constantFrom('plain', 'extras', 'syntaxPlugins'),
    markdown,
    chunkSizes,
    fc.boolean(),
    (name, text, sizes, isStreaming) =>
      checkTree(name, prefixes(normalize(text), sizes), isStreaming),
  ),
  frames: fc.property(setup, markdown, chunkSizes, (name, text, sizes) =>
    checkSteps(name, prefixes(text, sizes)),
  ),
  replacement: fc.property(setup, markdown, markdown, fc.nat(400), (name, text, other, at) =>
    checkSteps(name, [text, edit(text, other, at), text.slice(0, at), text, text + other]),
  ),
  long: fc.property(setup, longText, fc.nat(20_000), (name, text, at) => {
    const middle = text.slice(0, at % (text.length + 1))
    checkSteps(name, [...prefixes(text, [3, 1 + (text.length >> 2)]), middle, text])
  }),
  siblings: fc.property(setup, siblings, chunkSizes, (name, text, sizes) =>
    checkSteps(name, prefixes(text, sizes)),
  ),
  footnotes: fc.property(setup, footnotes, (name, text) =>
    checkSteps(name, prefixes(text, [7, 60])),
  ),
  limits: fc.property(structure, checkScan),
  delimiters: fc.property(delimiters, checkDelimiters),
  htmlDepth: fc.property(tagSoup, checkHtmlDepth),
  urls: fc.property(awkwardUrl, checkUrl),
  srcset: fc.property(srcset, checkSrcset),
  entries: fc.property(awkwardUrl, checkEntry),
}
