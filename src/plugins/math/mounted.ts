import { toFormula } from '../../components/copy/nodes.js'
import { sources, writtenSources } from '../../components/copy/sources.js'
import { copySelection } from './copy-selection.js'
import { measureForPrint } from './print.js'

/** Each typeset formula on the page. */
const formulas = new Set<HTMLElement>()

const onCopy = (event: ClipboardEvent) => copySelection(event, [...formulas])
const onPrint = () => measureForPrint([...formulas])

/** Until the result is called, a formula is copied as `seen`, and is fitted to a printed page. */
export function watchFormula(formula: HTMLElement, source: string, seen: string): () => void {
  const view = formula.ownerDocument.defaultView
  formulas.add(formula)
  sources.set(formula, toFormula(seen))
  writtenSources.set(formula, source)
  // All formulas share these, as a listener is added only once.
  view?.addEventListener('copy', onCopy)
  view?.addEventListener('beforeprint', onPrint)
  return () => {
    sources.delete(formula)
    formulas.delete(formula)
    if (formulas.size > 0) return
    view?.removeEventListener('copy', onCopy)
    view?.removeEventListener('beforeprint', onPrint)
  }
}
