import { useState, type MouseEvent, type ReactNode } from 'react'
import { parseUrl } from '../../policy/url.js'
import type { Translations } from './translations.js'
import { LinkDialog, type LinkModalProps } from './link-dialog.js'

export interface LinkSafety {
  enabled?: boolean | undefined
  /** Gives `true` for a URL that needs no confirmation. Anything else, or an error, asks the reader. */
  onLinkCheck?: ((url: string) => boolean | Promise<boolean>) | undefined
  /** Replaces our dialog. */
  renderModal?: ((props: LinkModalProps) => ReactNode) | undefined
}

/** Milliseconds after a click in which every popup blocker lets a tab open. Later, it takes a new click. */
const popupTime = 900

/** Listens on the message's root, so links stay plain links and a caller's own are covered too. */
export function useLinkSafety(options: LinkSafety | undefined, translations: Translations) {
  const [url, setUrl] = useState<string>()
  if (!options?.enabled) return { handlers: undefined, dialog: undefined }
  const { onLinkCheck, renderModal } = options

  function intercept(event: MouseEvent<HTMLElement>): void {
    const link = (event.target as Element).closest('a, area')
    const href = link?.getAttribute('href') ?? link?.getAttribute('xlink:href')
    // The right button opens a menu, not the link.
    if (!href || href.startsWith('#') || event.button > 1 || !event.currentTarget.contains(link))
      return

    const target = parseUrl(href, document.baseURI)?.href ?? href
    let answer: unknown
    try {
      answer = onLinkCheck?.(target)
    } catch {
      answer = false
    }
    if (answer === true) return

    event.preventDefault()
    const deadline = Date.now() + popupTime
    const settle = (isSafe: unknown) =>
      isSafe === true && Date.now() < deadline ? open(target) : setUrl(target)
    if (answer instanceof Object) Promise.resolve(answer).then(settle, () => settle(false))
    else settle(false)
  }

  const handlers = { onClickCapture: intercept, onAuxClickCapture: intercept }
  if (url === undefined) return { handlers, dialog: undefined }

  const onClose = () => setUrl(undefined)
  const onConfirm = () => {
    onClose()
    open(url)
  }
  const modal = { url, isOpen: true, onClose, onConfirm }
  return {
    handlers,
    dialog: renderModal ? (
      renderModal(modal)
    ) : (
      <LinkDialog {...modal} translations={translations} />
    ),
  }
}

function open(url: string): void {
  window.open(url, '_blank', 'noopener,noreferrer')
}
