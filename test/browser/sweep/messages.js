import { membersOf, reactProps } from '../../support/directives.js'
import { attributes, attributesOf, elements, handlers, members } from './names.js'

const contexts = { html: ['', ''], svg: ['<svg>', '</svg>'], math: ['<math>', '</math>'] }

/** Where an element must stand for the parser to keep it, or for it to load. */
const parents = {
  area: 'map',
  caption: 'table',
  col: 'table',
  colgroup: 'table',
  option: 'select',
  param: 'object',
  source: 'video',
  tbody: 'table',
  td: 'table',
  tfoot: 'table',
  th: 'table',
  thead: 'table',
  tr: 'table',
  track: 'video',
}

/** Attributes that make an element act on its others. It is tried without them and with each. */
const companions = {
  embed: ['type="text/html"'],
  input: ['type="image"', 'type="file"'],
  link: ['rel="stylesheet"', 'rel="preload" as="image"', 'rel="prefetch"', 'rel="icon"'],
  meta: ['http-equiv="refresh"', 'itemprop="a"'],
  object: ['type="text/html"'],
  param: ['name="src"'],
  script: ['async'],
  set: ['attributeName="href"', 'attributeName="mask"'],
  track: ['default'],
}

/** With a value that makes no sense, these keep the others from acting. Each is tried alone. */
const hindering =
  /^(children|display|hidden|is|language|media|nomodule|popover|required\w+|srcdoc|style|systemlanguage|type)$/

/** The parser compares each attribute of an element with those before it. */
const groupSize = 50

function inGroups(names) {
  const groups = names.filter((name) => hindering.test(name)).map((name) => [name])
  const others = names.filter((name) => !hindering.test(name))
  while (others.length > 0) groups.push(others.splice(0, groupSize))
  return groups
}

/** One message for each context, which has the element with every attribute in `names`. */
function messagesFor(tag, names, valueOf) {
  const variants = ['', ...(Object.hasOwn(companions, tag) ? companions[tag] : [])]
  const written = variants.flatMap((companion) =>
    inGroups(names).map((group) => {
      const list = group.map((name) => `${name}="${valueOf(tag, name)}"`)
      return `<${tag} ${companion} ${list.join(' ')}>a</${tag}>`
    }),
  )
  const parent = Object.hasOwn(parents, tag) && parents[tag]
  return Object.entries(contexts).map(([context, [start, end]]) => {
    const inParent = (it) => (parent && !start ? `<${parent}>${it}</${parent}>` : it)
    const text = written.map((it) => start + inParent(it) + end).join('')
    return { name: `${tag} in ${context}`, text }
  })
}

/** Every element with every attribute, set to a URL that names the two. */
export function* everyPair(origin, tags = elements) {
  for (const tag of tags)
    yield* messagesFor(tag, attributes, (_, name) => `${origin}/${tag}/${name}`)
}

/** Every element with its own attributes, set to the other things that an attribute can act on. */
export function* otherValues(origin) {
  const values = [
    (tag, name) => `url(${origin}/${tag}/${name})`,
    () => 'url(#a)',
    () => '#a',
    (tag, name) => `relative/${tag}/${name}`,
    () => 'javascript:top.ran()',
    // A member of `document`, which is also the id of an element of the page
    () => 'createElement',
  ]
  for (const valueOf of values) {
    for (const tag of elements) yield* messagesFor(tag, attributesOf(tag), valueOf)
  }
  for (const tag of ['img', 'details', 'svg', 'x-y']) {
    yield* messagesFor(tag, [...handlers, 'open', 'src'], () => 'top.ran()')
  }
  yield* messagesFor('x-y', members, () => 'a')
  yield* styles(origin)
  for (const member of Object.getOwnPropertyNames(Node.prototype)) {
    yield { name: member, text: `<form><input name="${member}"><b>a</b></form>` }
  }
}

/**
 * Directives, whose plugin copies names in their own letter case. Each message is first shown
 * without its attribute, as React takes another path when it updates an element.
 */
export function* copiedNames(origin) {
  const markup = `<img src=${origin}/markup onerror=top.ran()>`
  const directive = (tag, list) => ({
    name: `::${tag}{${list}}`,
    before: `::${tag}[a]`,
    text: `::${tag}[a]{${list}}`,
  })
  for (const name of [...membersOf(HTMLElement), ...reactProps]) {
    yield directive('x-y', `${name}="${markup}"`)
  }
  for (const tag of ['button', 'div', 'form', 'img', 'input', 'option', 'select', 'textarea']) {
    for (const name of reactProps) yield directive(tag, `${name}="${markup}" TYPE=file`)
  }
  for (const tag of membersOf(Object)) yield directive(tag, '')
}

/** Every CSS property with a URL, and every other member of a style with a number. */
function* styles(origin) {
  const members = new Set(Object.getOwnPropertyNames(Object.prototype))
  for (const member in document.body.style) members.add(member)
  const dashed = Array.from(members, (it) => it.replace(/[A-Z]/g, '-$&').toLowerCase())
  for (const group of inGroups(dashed)) {
    const styled = (valueOf) => group.map((it) => `<b style="${it}:${valueOf(it)};top:0">a</b>`)
    yield { name: `styles from ${group[0]}`, text: styled(() => 1).join('') }
    yield { name: 'styles with fragments', text: styled(() => 'url(#a)').join('') }
    yield { name: 'styles with URLs', text: styled((it) => `url(${origin}/style/${it})`).join('') }
  }
  yield { name: 'a stylesheet', text: '<style>p { color: red }</style>' }
}
