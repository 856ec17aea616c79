import { watchFormula } from './mounted.js'
import { typeset } from './typeset.js'

/** KaTeX, and all that only a typeset formula needs. */
export default { typeset, watchFormula }
