import { unicodePunctuation, unicodeWhitespace } from 'micromark-util-character'
import type { Construct } from 'micromark-util-types'
import type { Syntax } from '../syntax/syntax.js'
import { readRun, type Flanking, type Run } from './emphasis.js'
import { endEarly } from './shapes.js'
import { toConstruct } from './steps.js'

/** Punctuation that ends a word and a bare URL, as a space does in scripts that have spaces. */
export const cjkPunctuation = /[、。〈-】〔-〟！（），．：；？［］｛｝｡-､]/

/** CJK scripts and their punctuation. A surrogate counts too, as the rarer Han characters are pairs. */
const cjkCharacter =
  /[\uFE00-\uFE02\u1100-\u11FF\u2E80-\uA4CF\uAC00-\uD7FF\uDC00-\uDFFF\uD840-\uD8BF\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF01-\uFFEE]/

/** Emphasis and bare URLs in Chinese, Japanese and Korean, which have no spaces to stand beside. */
export const cjk: Syntax = {
  sign: cjkCharacter,
  rules: [
    { changes: 'attention', wrap: withCjkFlanking },
    { changes: 'strikethrough', wrap: withCjkFlanking },
    endEarly('url', () => (character) => cjkPunctuation.test(character)),
  ],
  // Its sign is in every word, and its markers are those of emphasis and links.
  streaming: {},
}

function withCjkFlanking(original: Construct): Construct {
  const step = readRun(original, (found, token) => {
    const flanking = flankingAtCjk(found)
    if (flanking) Object.assign(token, { _open: flanking.opens, _close: flanking.closes })
  })
  return toConstruct(step, original)
}

/**
 * CommonMark lets punctuation inside a marker count only with a space outside it, and CJK text has no
 * spaces. This lifts that condition beside a CJK character, as the CJK-friendly amendment does.
 * The tests compare it with micromark-extension-cjk-friendly.
 */
function flankingAtCjk({ marker, before, after }: Run): Flanking | undefined {
  if (!cjkCharacter.test(before + after)) return undefined
  const [left, right] = [before.charCodeAt(0), after.charCodeAt(0)]
  const opens = !unicodeWhitespace(right)
  const closes = !unicodeWhitespace(left)
  if (marker[0] !== '_') return { opens, closes }
  return {
    opens: opens && (!closes || unicodePunctuation(left)),
    closes: closes && (!opens || unicodePunctuation(right)),
  }
}
