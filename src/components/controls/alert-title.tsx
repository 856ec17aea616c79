import type { Element } from 'hast'
import type { CSSProperties, ReactNode } from 'react'
import { markOf } from '../../base/mark.js'
import type { AlertKind } from '../../markdown/nodes.js'
import { Icon } from './icon.js'
import type { Translations } from './translations.js'

const titles: Record<AlertKind, keyof Translations> = {
  note: 'alertNote',
  tip: 'alertTip',
  important: 'alertImportant',
  warning: 'alertWarning',
  caution: 'alertCaution',
}

const ring = 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5z'

const icons: Record<AlertKind, string> = {
  note: `${ring}M8 7.25v4M8 4.5V6`,
  tip: 'M6 11.5c0-2-2.25-2.75-2.25-5.5a4.25 4.25 0 0 1 8.5 0c0 2.75-2.25 3.5-2.25 5.5zM6.25 14h3.5',
  important: 'M2 2.5h12v9H8L5 14v-2.5H2zM8 4.5v3M8 8.5v1.3',
  warning: 'M8 2l6.5 11.5h-13zM8 6v3.5M8 10.5v1.3',
  caution: 'M5.4 1.75h5.2l3.65 3.65v5.2l-3.65 3.65H5.4L1.75 10.6V5.4zM8 4.5v4.25M8 10v1.5',
}

/** The content of an element, after a title if it is an alert. */
export function withTitle(
  node: Element,
  content: ReactNode[],
  translations: Translations,
  iconStyle?: CSSProperties,
): ReactNode[] {
  const kind = markOf(node) === 'alert' && node.properties.dataAlert
  if (!isAlertKind(kind)) return content
  const title = (
    <p key="title" data-hardmark="alert-title">
      <Icon path={icons[kind]} style={iconStyle} />
      {translations[titles[kind]]}
    </p>
  )
  return [title, ...content]
}

function isAlertKind(kind: unknown): kind is AlertKind {
  return Object.hasOwn(titles, String(kind))
}
