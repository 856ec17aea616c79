import { useEffect, useRef, type RefObject } from 'react'
import { copySelection } from './copy-selection.js'
import { measureForPrint } from './print.js'

/** The source of each typeset formula on the page. It is in no attribute, which a message could forge. */
const sources = new Map<HTMLElement, string>()

const onCopy = (event: ClipboardEvent) => copySelection(event, sources)
const onPrint = () => measureForPrint([...sources.keys()])

/** Gives the ref for a formula, which is then copied as `source`, and is fitted to a printed page. */
export function useMountedFormula(source: string | undefined): RefObject<HTMLSpanElement | null> {
  const ref = useRef<HTMLSpanElement>(null)
  useEffect(() => {
    const formula = ref.current
    const view = formula?.ownerDocument.defaultView
    if (!source || !view) return undefined
    sources.set(formula, source)
    // All formulas share these, as a listener is added only once.
    view.addEventListener('copy', onCopy)
    view.addEventListener('beforeprint', onPrint)
    return () => {
      sources.delete(formula)
      if (sources.size > 0) return
      view.removeEventListener('copy', onCopy)
      view.removeEventListener('beforeprint', onPrint)
    }
  }, [source])
  return ref
}
