// A browser's translator replaces text nodes by `font` elements. React still holds the old nodes, so
// it would throw on removing one, and write new text where nobody sees it. Here an element that was
// translated gets its own children back just before React next changes it, and no other element does.

/** What React calls on an element to change its children. */
const changes = ['appendChild', 'insertBefore', 'removeChild'] as const

/** Watches one message. What is recorded between `forget` and `catchUp` is not of our own making. */
export function watchTranslator(root: Element) {
  const guarded = new WeakSet<Node>()
  const observer = new MutationObserver(guardTranslated)
  observer.observe(root, { childList: true, subtree: true })

  function guardTranslated(records: readonly MutationRecord[]): void {
    if (!records.some(({ addedNodes }) => Array.from(addedNodes).some(isTranslation))) return
    for (const [parent, children] of childrenBefore(records)) {
      if (guarded.has(parent)) continue
      guarded.add(parent)
      beforeNextChange(parent, children, () => {
        guarded.delete(parent)
        restore(parent, children)
      })
    }
  }

  return {
    catchUp: () => guardTranslated(observer.takeRecords()),
    forget: () => void observer.takeRecords(),
    stop: () => observer.disconnect(),
  }
}

/** A message may have a `font` of its own, on which React leaves its marks. */
function isTranslation(node: Node): boolean {
  return node.nodeName === 'FONT' && !Object.keys(node).some((key) => key.startsWith('__react'))
}

/** The children that each changed node had before the changes. */
function childrenBefore(records: readonly MutationRecord[]): Map<Node, Node[]> {
  const lists = new Map<Node, Node[]>()
  for (const { target, addedNodes, removedNodes, nextSibling } of [...records].reverse()) {
    if (isTranslation(target)) continue
    const added = new Set<Node>(addedNodes)
    const children = (lists.get(target) ?? [...target.childNodes]).filter((it) => !added.has(it))
    const place = nextSibling ? children.indexOf(nextSibling) : -1
    children.splice(place < 0 ? children.length : place, 0, ...removedNodes)
    lists.set(target, children)
  }
  return lists
}

/** Calls `act` once, by members of these nodes' own that shadow the DOM's until then. */
function beforeNextChange(parent: Node, children: readonly Node[], act: () => void): void {
  const shadows: [node: Node, member: string][] = []

  function release(): void {
    for (const [node, member] of shadows) Reflect.deleteProperty(node, member)
    act()
  }

  function shadow(node: Node, member: string, descriptor: PropertyDescriptor): void {
    shadows.push([node, member])
    Object.defineProperty(node, member, { ...descriptor, configurable: true })
  }

  function shadowSetter(node: Node, member: 'nodeValue' | 'textContent'): void {
    shadow(node, member, {
      get: () => Reflect.get(Object.getPrototypeOf(node), member, node),
      set(text: string) {
        release()
        node[member] = text
      },
    })
  }

  for (const method of changes) {
    shadow(parent, method, {
      value(...nodes: Node[]) {
        release()
        return Reflect.apply(parent[method], parent, nodes)
      },
    })
  }
  shadowSetter(parent, 'textContent')
  for (const child of children) if (child.nodeName === '#text') shadowSetter(child, 'nodeValue')
}

/** A child that is in its place is not moved, so it keeps its focus and its scroll position. */
function restore(parent: Node, children: readonly Node[]): void {
  const own = new Set(children)
  for (const child of Array.from(parent.childNodes)) if (!own.has(child)) child.remove()
  let next: Node | null = parent.firstChild
  for (const child of children) {
    if (child === next) next = child.nextSibling
    else parent.insertBefore(child, next)
  }
}
