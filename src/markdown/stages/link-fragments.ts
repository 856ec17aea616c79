import type { Element, Parents, Root } from 'hast'

// The sanitizer puts a prefix before each id, and leaves the links to it as they were.

/** The ids in an element, and the fragments that its links name. */
interface Names {
  ids: string[]
  fragments: string[]
}

export function isFragmentLink({ tagName, properties: { href } }: Element): boolean {
  return tagName === 'a' && typeof href === 'string' && href.startsWith('#')
}

/**
 * Makes a function that copies a tree with each link pointed at the prefixed id that it means, if
 * the tree has one. A link to any other id is to the page's. What is unchanged keeps its nodes.
 */
export function createFragmentLinker(prefix: string): (tree: Root) => Root {
  const namesByNode = new WeakMap<Element, Names>()
  const copies = new WeakMap<Element, { linked: string; copy: Element }>()

  function namesIn(parent: Parents): Names {
    const names: Names = { ids: [], fragments: [] }
    for (const child of parent.children) {
      if (child.type !== 'element') continue
      const { ids, fragments } = namesOf(child)
      for (const id of ids) names.ids.push(id)
      for (const fragment of fragments) names.fragments.push(fragment)
    }
    return names
  }

  function namesOf(node: Element): Names {
    let names = namesByNode.get(node)
    if (names) return names
    names = namesIn(node)
    const { id, name } = node.properties
    if (id) names.ids.push(decodeFragment(String(id)))
    if (name && node.tagName === 'a') names.ids.push(decodeFragment(String(name)))
    if (isFragmentLink(node)) names.fragments.push(fragmentOf(node))
    namesByNode.set(node, names)
    return names
  }

  return (tree) => {
    const ids = new Set(namesIn(tree).ids)
    const needsPrefix = (fragment: string) => ids.has(prefix + fragment) && !ids.has(fragment)

    function linkChildren<Parent extends Parents>(parent: Parent): Parent {
      const children = parent.children.map((it) => (it.type === 'element' ? link(it) : it))
      return { ...parent, children }
    }

    function link(node: Element): Element {
      const linked = namesOf(node).fragments.filter(needsPrefix).join('#')
      if (!linked) return node
      const known = copies.get(node)
      if (known?.linked === linked) return known.copy
      const copy = linkChildren(node)
      if (isFragmentLink(node) && needsPrefix(fragmentOf(node))) {
        const href = `#${prefix}${String(node.properties.href).slice(1)}`
        copy.properties = { ...node.properties, href }
      }
      copies.set(node, { linked, copy })
      return copy
    }

    return linkChildren(tree)
  }
}

function fragmentOf({ properties: { href } }: Element): string {
  return decodeFragment(String(href).slice(1))
}

/** A browser finds an id by a fragment as written or decoded, and a footnote's id is encoded. */
export function decodeFragment(name: string): string {
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}
