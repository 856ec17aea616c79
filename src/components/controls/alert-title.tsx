import type { ReactElement } from 'react'
import type { AlertKind } from '../../markdown/nodes.js'
import { Icon } from './icon.js'
import type { AllTranslations } from './translations.js'

const titles: Record<AlertKind, keyof AllTranslations> = {
  note: 'alertNote',
  tip: 'alertTip',
  important: 'alertImportant',
  warning: 'alertWarning',
  caution: 'alertCaution',
}

export function isAlertKind(kind: unknown): kind is AlertKind {
  return Object.hasOwn(titles, String(kind))
}

export function AlertTitle({
  kind,
  translations,
}: {
  kind: AlertKind
  translations: AllTranslations
}): ReactElement {
  return (
    <p data-hardmark="alert-title">
      <Icon name={kind} />
      {translations[titles[kind]]}
    </p>
  )
}
