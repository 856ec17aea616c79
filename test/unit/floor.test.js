// @vitest-environment node
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { parse } from 'postcss'
import { expect, it } from 'vitest'

// The type checker holds the source to ES2022. This holds it, and the stylesheet, to MDN's tables.

const { api, css, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data')
const floor = { chrome: 111, firefox: 111, safari: 16.4 }
const source = join(import.meta.dirname, '../../src')
const read = (path) => readFileSync(join(source, path), 'utf8')
const scripts = readdirSync(source, { recursive: true }).filter((path) => /\.tsx?$/.test(path))

function isPastFloor(feature) {
  const support = feature?.__compat?.support
  const hasIt = ([browser, oldest]) =>
    [support[browser]].flat().some(({ version_added: since, flags, prefix }) => {
      return !flags && !prefix && parseFloat(String(since).replace('≤', '')) <= oldest
    })
  return Boolean(support) && !Object.entries(floor).every(hasIt)
}

const globals = { document: 'Document', navigator: 'Navigator', window: 'Window' }
const prototypes = ['Array', 'String', 'RegExp', 'Promise'].map((name) => javascript.builtins[name])

function faultsInScript(text) {
  const members = Array.from(text.matchAll(/\b(\w+)\.(\w+)/g)).filter(([, owner, member]) => {
    const table = javascript.builtins[owner] ?? api[globals[owner] ?? owner]
    const isTestedFor = text.includes(`'${member}' in ${owner}`)
    return !isTestedFor && isPastFloor(table?.[member] ?? table?.[`${member}_static`])
  })
  const calls = Array.from(text.matchAll(/\.(\w+)\(/g)).filter(([, method]) =>
    [...prototypes, api.Element].some((table) => isPastFloor(table[method])),
  )
  // Safari has lookbehind from 16.4. Before that it throws on import, and takes the page down.
  const lookbehinds = text.matchAll(/\(\?<[=!]/g)
  return [...members, ...calls, ...lookbehinds].map(([found]) => found)
}

/** What stands in a test for its own support does no harm where that fails. */
const isGuarded = (node) =>
  Boolean(node) && (/^(supports|container)$/.test(node.name) || isGuarded(node.parent))

function faultsInStyles(text) {
  const faults = []
  const check = (name, ...features) => features.some(isPastFloor) && faults.push(name)
  parse(text).walk((node) => {
    if (isGuarded(node)) return
    if (node.type === 'atrule') check(`@${node.name}`, css['at-rules'][node.name])
    if (node.type === 'rule') {
      if (node.parent.type === 'rule') faults.push('nesting')
      for (const [, name] of node.selector.matchAll(/:([\w-]+)/g)) check(name, css.selectors[name])
    }
    if (node.type !== 'decl') return
    const property = css.properties[node.prop]
    if (!node.parent.some(({ prop }) => prop === `-webkit-${node.prop}`)) check(node.prop, property)
    if (node.prop === 'content' && node.value.includes(' / ')) check('alt text', property.alt_text)
    for (const [, name] of node.value.matchAll(/([\w-]+)\(/g)) {
      check(name, css.types[name], css.types.color[name])
    }
  })
  return faults
}

it('uses nothing in its scripts that is past the floor', () => {
  expect(faultsInScript('a.toReversed().with(0, URL.parse(/(?<!b)/))').toSorted()).toEqual([
    '(?<!',
    '.toReversed(',
    '.with(',
    'URL.parse',
  ])
  expect(scripts.length).toBeGreaterThan(100)
  expect(
    scripts.flatMap((path) => faultsInScript(read(path)).map((it) => `${path}: ${it}`)),
  ).toEqual([])
})

it('uses nothing in its stylesheet that is past the floor, unless it tests for it', () => {
  expect(
    faultsInStyles('a:has(b) { color: color-mix(in srgb, red, red); user-select: none }'),
  ).toEqual(['has', 'color-mix', 'user-select'])
  expect(faultsInStyles(read('styles.css'))).toEqual([])
})

it('states the floor in the README', () => {
  expect(read('../README.md').replaceAll(/\s+/g, ' ')).toContain(
    `Chrome ${floor.chrome}, Firefox ${floor.firefox} and Safari ${floor.safari}`,
  )
})
