import { classifyCharacter } from 'micromark-util-classify-character'
import type { Code, Construct, State } from 'micromark-util-types'
import { disguise } from './disguise.js'
import type { Syntax } from './syntax.js'
import { codeOf } from './tokens.js'

/** No lower code is CJK, which spares most text the patterns. */
const firstCjk = 0x1100

/** Punctuation that ends a bare URL, as a space does in scripts that have spaces. */
const cjkPunctuation = /[、。〈-】〔-〟！（），．：；？［］｛｝｡-､]/

/** Emphasis and bare URLs in Chinese, Japanese and Korean, which have no spaces to stand beside. */
export const cjk: Syntax = {
  name: 'cjk',
  wordEnd: cjkPunctuation,
  amend(construct) {
    const { name = '' } = construct
    if (name === 'attention' || name === 'strikethrough') return flankingAtCjk(construct)
    return name.endsWith('Autolink') ? disguise(construct, () => spaceForPunctuation) : construct
  },
}

/** An autolink is shown a space wherever the text has CJK punctuation. */
function spaceForPunctuation(code: Code): Code {
  const ends = code !== null && code >= firstCjk && cjkPunctuation.test(String.fromCharCode(code))
  return ends ? codeOf(' ') : code
}

/** CJK scripts and their punctuation. A surrogate counts too, as the rarer Han characters are pairs. */
const cjkCharacter =
  /[\uFE00-\uFE02\u1100-\u11FF\u2E80-\uA4CF\uAC00-\uD7FF\uDC00-\uDFFF\uD840-\uD8BF\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF01-\uFFEE]/

/** What `classifyCharacter` gives for white space. For a letter it gives nothing. */
const whitespace = 1

function isCjk(code: Code): boolean {
  return code !== null && code >= firstCjk && cjkCharacter.test(String.fromCharCode(code))
}

/**
 * CommonMark lets punctuation inside a marker count only with a space outside it, and CJK text has no
 * spaces. This lifts that condition beside a CJK character, as the CJK-friendly amendment does.
 * The tests compare it with micromark-extension-cjk-friendly.
 */
function flankingAtCjk(construct: Construct): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      const before = this.previous
      const amend: State = (after) => {
        if (isCjk(before) || isCjk(after)) {
          const token = this.events.at(-1)![1]
          const [left, right] = [classifyCharacter(before), classifyCharacter(after)]
          const opens = right !== whitespace
          const closes = left !== whitespace
          const isUnderscore = this.previous === codeOf('_')
          token._open = opens && (!isUnderscore || left !== undefined || !closes)
          token._close = closes && (!isUnderscore || right !== undefined || !opens)
        }
        return ok(after)
      }
      return construct.tokenize.call(this, effects, amend, nok)
    },
  }
}
