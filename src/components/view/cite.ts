import type { Element, ElementContent, Root } from 'hast'
import { areSame } from '../../base/common-prefix.js'
import { mark } from '../../base/mark.js'
import { createUrlPolicy } from '../../policy/create-url-policy.js'
import type { HardenOptions } from '../../policy/options.js'
import { toElement, toText } from '../copy/nodes.js'

/** An entry of `sources`. Its other fields are passed on to `components.citation`. */
export interface CitedSource {
  url: string
  title?: string | null | undefined
}

/** What a mark's element says of it. A message can write no `data`, so it cannot forge one. */
interface CitationData {
  hardmarkCites?: number[]
  hardmarkNumber?: number
}

/** In these, a mark stays as it was written. */
const verbatim = /^(?:a|code|kbd|pre|samp)$/

export function citedNumberOf({ data }: Element): number | undefined {
  return (data as CitationData | undefined)?.hardmarkNumber
}

/** Makes links of the marks in a safe tree. A node that was seen gives the same result. */
export function createCite(
  sources: readonly CitedSource[],
  { blockedProtocols, stripParams }: HardenOptions,
): (tree: Root) => Root {
  // The URLs are the application's own, so no list applies. The policy still refuses a script.
  const anyLink = { allowedLinkPrefixes: ['*'], allowedProtocols: ['*'] }
  const policy = createUrlPolicy({ ...anyLink, blockedProtocols, stripParams })
  const results = new WeakMap<Element, ElementContent[]>()

  function cite(node: ElementContent): ElementContent[] {
    if (node.type !== 'element' || verbatim.test(node.tagName)) return [node]
    if (!results.has(node)) results.set(node, citeElement(node))
    return results.get(node)!
  }

  function citeElement(node: Element): ElementContent[] {
    const numbers = (node.data as CitationData | undefined)?.hardmarkCites
    if (numbers) return numbers.map((number) => toLink(number, node))
    const children = node.children.flatMap(cite)
    return [areSame(children, node.children) ? node : { ...node, children }]
  }

  function toLink(number: number, { position }: Element): ElementContent {
    const text = toText(`[${number}]`)
    const verdict = policy(sources[number - 1]?.url ?? '')
    if (!verdict.allowed) return text
    const opensTab = !verdict.url.startsWith('#') && {
      target: '_blank',
      rel: ['noopener', 'noreferrer'],
    }
    const link = toElement('a', { href: verdict.url, ...opensTab }, [text])
    return mark(
      { ...link, position, data: { hardmarkNumber: number } as Element['data'] },
      'citation',
    )
  }

  return (tree) => ({ ...tree, children: (tree.children as ElementContent[]).flatMap(cite) })
}
