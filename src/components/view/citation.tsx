import type { Element } from 'hast'
import type { ComponentType, ReactElement } from 'react'
import { parseUrl } from '../../policy/url.js'
import { sources as standIns } from '../copy/sources.js'
import type { Appearance } from './appearance.js'
import type { CitedSource } from './cite.js'
import { reactProps } from './react-props.js'

/** What `components.citation` gets. */
export interface CitationProps<Source extends CitedSource = CitedSource> {
  source: Source
  /** Its place in `sources`, from 1. */
  number: number
}

/** The link for one number of a mark, or the caller's component. Either is copied as the link `[1]`. */
export function createCitation(
  node: Element,
  number: number,
  key: string,
  { components, sources, translations }: Appearance,
): ReactElement {
  const source = sources![number - 1]!
  const Own = components.get('citation') as ComponentType<CitationProps> | undefined
  const copied = Own ? node : node.children[0]!
  const ref = (shown: HTMLElement | null) => void (shown && standIns.set(shown, copied))
  if (Own) {
    return (
      <span key={key} ref={ref}>
        <Own source={source} number={number} />
      </span>
    )
  }

  const lines = [source.title, parseUrl(source.url)?.host].filter(Boolean)
  const name = translations.citation.replace('{number}', String(number))
  const label = [name, ...lines].join(', ')
  return (
    <a
      key={key}
      {...reactProps(node, false, false)}
      ref={ref}
      aria-label={label}
      title={lines.join('\n')}
    >
      {number}
      {/* The stylesheet draws a card from this, and lays it over the link in place of the browser's tooltip. */}
      <span title="" data-card={lines.join('\n') || source.url} />
    </a>
  )
}
