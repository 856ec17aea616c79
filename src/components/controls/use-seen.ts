import type { Element } from 'hast'
import { useCallback, useImperativeHandle, useRef } from 'react'
import { asDrawn } from '../copy/as-drawn.js'
import { elementsIn } from '../copy/nodes.js'
import { seenPart } from '../copy/seen.js'
import { clickTools } from './click-tools.js'

/**
 * Gives a lasting function for what the reader sees of a node. It reads the tree, as the page also
 * holds our marks and whatever a caller's renderers add. Only for a table with no node does it read the page.
 */
export function useSeen<Shown extends HTMLElement>(node: Element | undefined) {
  const ref = useRef<Shown>(null)
  const latest = useRef(node)
  // Set at commit, like a layout effect, of which React 18 would warn on the server.
  useImperativeHandle(latest, () => node)
  const getSeen = useCallback(
    () =>
      latest.current
        ? asDrawn(seenPart(latest.current, ref.current), ref.current!)
        : elementsIn(clickTools.value!.readPage(ref.current!))[0]!,
    [],
  )
  return { ref, getSeen }
}
