import { useId, type ReactElement } from 'react'
import { parseUrl } from '../../policy/url.js'
import type { Translations } from './translations.js'
import { useModal } from './use-modal.js'

export interface LinkModalProps {
  /** The whole URL, resolved against the page. */
  url: string
  /** Always true: the modal is rendered only while it is open. */
  isOpen: boolean
  onConfirm: () => void
  onClose: () => void
}

export function LinkDialog({
  url,
  onConfirm,
  onClose,
  translations,
}: LinkModalProps & { translations: Translations }): ReactElement {
  const dialog = useModal(onClose)
  const id = useId()
  // `URL` gives a look-alike host in punycode, and without the credentials that could disguise it.
  const parsed = parseUrl(url)

  return (
    // A style query reads the parent, so this one gets what the application sets on `.hardmark`.
    <div className="hardmark" style={{ display: 'contents' }}>
      <dialog
        {...dialog}
        className="hardmark"
        data-hardmark="link-dialog"
        aria-labelledby={`${id}title`}
        aria-describedby={`${id}host`}
      >
        <h2 id={`${id}title`}>{translations.openExternalLink}</h2>
        <p id={`${id}host`}>
          {translations.externalLinkWarning}{' '}
          <strong dir="ltr">{parsed?.host || parsed?.protocol}</strong>
        </p>
        <p data-hardmark="link-url" dir="ltr">
          {url}
        </p>
        <div data-hardmark="actions">
          <button type="button" onClick={onClose}>
            {translations.close}
          </button>
          <button type="button" onClick={onConfirm}>
            {translations.openLink}
          </button>
        </div>
      </dialog>
    </div>
  )
}
