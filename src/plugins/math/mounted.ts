import { useEffect, useRef, type RefObject } from 'react'
import { toFormula } from '../../components/copy/nodes.js'
import { sources, writtenSources } from '../../components/copy/sources.js'
import { copySelection } from './copy-selection.js'
import { measureForPrint } from './print.js'

/** Each typeset formula on the page. */
const formulas = new Set<HTMLElement>()

const onCopy = (event: ClipboardEvent) => copySelection(event, [...formulas])
const onPrint = () => measureForPrint([...formulas])

/** Gives the ref for a formula, which is then copied as `seen`, and is fitted to a printed page. */
export function useMountedFormula(
  source: string,
  seen: string | undefined,
): RefObject<HTMLSpanElement | null> {
  const ref = useRef<HTMLSpanElement>(null)
  useEffect(() => {
    const formula = ref.current
    const view = formula?.ownerDocument.defaultView
    if (!seen || !view) return undefined
    formulas.add(formula)
    sources.set(formula, toFormula(seen))
    writtenSources.set(formula, source)
    // All formulas share these, as a listener is added only once.
    view.addEventListener('copy', onCopy)
    view.addEventListener('beforeprint', onPrint)
    return () => {
      sources.delete(formula)
      formulas.delete(formula)
      if (formulas.size > 0) return
      view.removeEventListener('copy', onCopy)
      view.removeEventListener('beforeprint', onPrint)
    }
  }, [source, seen])
  return ref
}
