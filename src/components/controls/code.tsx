import { useContext, useMemo, type ComponentPropsWithoutRef, type ReactElement } from 'react'
import { isString } from '../../base/check.js'
import { languageOf } from '../copy/nodes.js'
import { createLines } from './lines.js'
import { SettingsContext } from './settings.js'

/** They are those of the element itself, as a caller's `pre` may read them from its child. */
type CodeProps = ComponentPropsWithoutRef<'code'>

/** The `code` of a block, with the highlighting and the line numbers of its message. */
export function Code({ children, ...attributes }: CodeProps): ReactElement {
  const { code: plugin, hasLineNumbers } = useContext(SettingsContext)
  const lines = useMemo(() => createLines(hasLineNumbers), [hasLineNumbers])
  // A caller's `pre` may have cloned this with other children.
  if (!isString(children)) return <code {...attributes}>{children}</code>
  if (!plugin?.Code) return <code {...attributes}>{lines(children)}</code>
  return (
    <plugin.Code
      attributes={attributes}
      text={children}
      language={languageOf(attributes.className).toLowerCase()}
      hasLineNumbers={hasLineNumbers}
    />
  )
}
