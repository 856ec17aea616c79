'use client'

import { toJsxRuntime } from 'hast-util-to-jsx-runtime'
import { Fragment, memo, type ReactElement } from 'react'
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

  const Formula = memo(function Formula({ source }: { source: string }): ReactElement {
    const { tex, isDisplay } = unwrap(source)
    const tree = tex === undefined ? undefined : typeset(tex, isDisplay, macros)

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

  return { name: 'math', syntax: mathSyntax(singleDollar), Formula }
}

export const math = /* @__PURE__ */ createMathPlugin()
