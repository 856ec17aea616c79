'use client'

import { useContext, useEffect, useRef } from 'react'
import { SettingsContext } from '../../components/controls/settings.js'
import { useScrollRegion } from '../../components/controls/use-scroll-region.js'
import type { MathPlugin } from '../../components/view/appearance.js'
import { check, isBoolean, isRecord, isString } from '../../base/check.js'
import { unwrap } from './delimiters.js'
import { findSource } from './find-source.js'
import { mathSyntax } from './syntax.js'
import { prefetchWhenIdle, typesetter } from './typesetter.js'

export interface MathOptions {
  /** `false` leaves `$…$` as text. The other three forms still work. */
  singleDollar?: boolean | undefined
  /** KaTeX macros, as in `{'\\RR': '\\mathbb{R}'}`. */
  macros?: Readonly<Record<string, string>> | undefined
}

/** Makes the `math` plugin of `StreamingMarkdown`. Call it once, outside of render. */
export function createMathPlugin(options: MathOptions = {}): MathPlugin {
  check('options', options, isRecord, 'an object')
  const { singleDollar = true, macros = {} } = options
  check('singleDollar', singleDollar, isBoolean, 'true or false')
  check(
    'macros',
    macros,
    (value) => isRecord(value) && Object.values(value).every(isString),
    'an object of strings',
  )
  prefetchWhenIdle()

  return {
    name: 'math',
    syntax: mathSyntax(singleDollar),
    findSource,
    typeset(source, room) {
      const { tex, isDisplay } = unwrap(source)
      const typeset = tex && typesetter.need()?.typeset
      if (!typeset) return { content: undefined, cost: 0 }
      const { content, cost, seen = tex } = typeset(tex, isDisplay, macros, room)
      const opener = source.slice(0, (source.length - tex.length) / 2)
      return { content, cost, seen: opener + seen + source.slice(opener.length + tex.length) }
    },
    Formula,
  }
}

const Formula: MathPlugin['Formula'] = ({ children: source, content, seen }) => {
  const ref = useRef<HTMLSpanElement>(null)
  const drawn = content ? seen : undefined
  useEffect(() => {
    // React's test renderer has no DOM.
    if (!drawn || !ref.current?.ownerDocument) return undefined
    return typesetter.value!.watchFormula(ref.current, source, drawn)
  }, [source, drawn])
  const { translations } = useContext(SettingsContext)
  const region = useScrollRegion(ref, translations.formulaRegion, source)
  if (!source) return null
  const { isDisplay } = unwrap(source)
  return (
    <span
      ref={ref}
      data-hardmark={content ? 'math' : 'math-source'}
      data-display={isDisplay ? '' : undefined}
      translate="no"
      {...region}
    >
      {content ?? source}
    </span>
  )
}

export const math = /* @__PURE__ */ createMathPlugin()
