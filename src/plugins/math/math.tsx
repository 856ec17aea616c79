'use client'

import { raw } from 'hast-util-raw'
import { toJsxRuntime } from 'hast-util-to-jsx-runtime'
import { Fragment, memo } from 'react'
import { jsx, jsxs } from 'react/jsx-runtime'
import type { MathPlugin } from '../../components/view/appearance.js'
import { check, isBoolean, isRecord, isString } from '../../base/check.js'
import { unwrap } from './delimiters.js'
import { mathSyntax } from './syntax.js'
import { typeset } from './typeset.js'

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

  return {
    name: 'math',
    syntax: mathSyntax(singleDollar),
    typeset(source, room) {
      const { tex, isDisplay } = unwrap(source)
      return !tex ? { html: undefined, cost: 0 } : typeset(tex, isDisplay, macros, room)
    },
    Formula,
  }
}

const Formula: MathPlugin['Formula'] = /* @__PURE__ */ memo(function Formula({
  children: source,
  html,
}) {
  if (!source) return null
  const { isDisplay } = unwrap(source)
  const tree = html && raw({ type: 'root', children: [{ type: 'raw', value: html }] })

  return (
    <span
      data-hardmark={tree ? 'math' : 'math-source'}
      data-display={isDisplay ? '' : undefined}
      translate="no"
      tabIndex={tree && isDisplay ? 0 : undefined}
    >
      {tree ? toJsxRuntime(tree, { Fragment, jsx, jsxs, ignoreInvalidStyle: true }) : source}
    </span>
  )
})

export const math = /* @__PURE__ */ createMathPlugin()
