import type { ReactElement } from 'react'
import type { AlertKind } from '../../markdown/nodes.js'
import { Icon } from './icon.js'
import type { Words } from './translations.js'

const titles: Record<AlertKind, keyof Words> = {
  note: 'alertNote',
  tip: 'alertTip',
  important: 'alertImportant',
  warning: 'alertWarning',
  caution: 'alertCaution',
}

export function isAlertKind(kind: unknown): kind is AlertKind {
  return Object.hasOwn(titles, String(kind))
}

export function AlertTitle({ kind, words }: { kind: AlertKind; words: Words }): ReactElement {
  return (
    <p data-hardmark="alert-title">
      <Icon name={kind} />
      {words[titles[kind]]}
    </p>
  )
}
