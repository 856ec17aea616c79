const eachNode = (node) => [node, ...(node.children ?? []).flatMap(eachNode)]

/** The usual plugin after remark-directive: it makes an element with the name and attributes as written. */
export const copyDirectives = () => (tree) => {
  for (const node of eachNode(tree).filter(({ type }) => type.endsWith('Directive'))) {
    node.data = { hName: node.name, hProperties: node.attributes }
  }
}

/** The props that React does not simply set as attributes. */
export const reactProps = [
  '__self',
  '__source',
  'action',
  'autoFocus',
  'checked',
  'children',
  'className',
  'contentEditable',
  'dangerouslySetInnerHTML',
  'defaultChecked',
  'defaultValue',
  'formAction',
  'htmlFor',
  'innerHTML',
  'innerText',
  'is',
  'key',
  'multiple',
  'muted',
  'onClick',
  'precedence',
  'ref',
  'selected',
  'style',
  'suppressContentEditableWarning',
  'suppressHydrationWarning',
  'textContent',
  'value',
]

/** The names of all members of a class, in their own letter case. */
export function membersOf({ prototype }) {
  const names = new Set()
  for (let it = prototype; it; it = Object.getPrototypeOf(it)) {
    for (const name of Object.getOwnPropertyNames(it)) names.add(name)
  }
  return [...names]
}
