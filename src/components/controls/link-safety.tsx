import { useState, type MouseEvent as ReactMouseEvent, type ReactNode } from 'react'
import { hasInvisible } from '../../base/invisible.js'
import { isHttp, parseUrl } from '../../policy/url.js'
import { afterHandlers, defaultActionOf } from './clicks.js'
import { LinkDialog, type LinkModalProps } from './link-dialog.js'
import type { Translations } from './translations.js'

export interface LinkSafety {
  /** `true` asks before every link, and `false` before none. By default, only unlisted links ask. */
  enabled?: boolean | undefined
  /** Gives `true` for a URL that needs no confirmation. Anything else, or an error, asks the reader. */
  onLinkCheck?: ((url: string) => boolean | Promise<boolean>) | undefined
  /** Replaces our dialog. */
  renderModal?: ((props: LinkModalProps) => ReactNode) | undefined
}

/** Milliseconds after a click in which every popup blocker lets a tab open. Later, it takes a new click. */
const popupTime = 900

/** The clicks that we repeat once a link is approved. */
const approved = new WeakSet<Event>()

/** Listens on the message's root, so links stay plain links and a caller's own are covered too. */
export function useLinkSafety(
  { enabled, onLinkCheck, renderModal }: LinkSafety = {},
  hasUnlisted: boolean,
  translations: Translations,
  sources: readonly { url: string }[] | null | undefined,
) {
  const [question, setQuestion] = useState<{ url: string; follow: () => void }>()
  if (!(enabled ?? hasUnlisted)) return { handlers: undefined, dialog: undefined }

  function intercept(event: ReactMouseEvent<HTMLElement>): void {
    const click = event.nativeEvent
    const link = (event.target as Element).closest('a, area')
    const href = hrefOf(link)
    // The right button opens a menu, not the link.
    if (!link || !href || href.startsWith('#') || event.button > 1) return
    if (!event.currentTarget.contains(link)) return

    const url = parseUrl(href, link.baseURI)?.href ?? href
    const open = defaultActionOf(click, link, url)
    if (approved.has(click)) {
      afterHandlers(click, () => {
        click.preventDefault()
        open()
      })
    } else if (enabled) {
      // The application's handlers get the click when it is approved, so its router asks too.
      const repeat = () =>
        link.isConnected && hrefOf(link) === href ? clickAgain(click, link) : open()
      if (holdBack(click, url, repeat)) event.stopPropagation()
    } else if (isUnlisted(link, url) && !isSource(link, url) && !showsWholeUrl(link, url)) {
      afterHandlers(click, () => holdBack(click, url, open))
    }
  }

  /** A source's URL is the application's own. The policy may have taken parameters off a citation's. */
  function isSource(link: Element, url: string): boolean {
    const isListed = sources?.some((source) => parseUrl(source.url)?.href === url)
    return isListed || link.matches('[data-hardmark=citation]')
  }

  /** Cancels a click, unless `onLinkCheck` agrees at once. `follow` is called once the link is approved. */
  function holdBack(click: MouseEvent, url: string, follow: () => void): boolean {
    let answer: unknown
    try {
      answer = onLinkCheck?.(url)
    } catch {
      answer = false
    }
    if (answer === true) return false

    click.preventDefault()
    const deadline = Date.now() + popupTime
    const settle = (isSafe: unknown) =>
      isSafe === true && Date.now() < deadline ? follow() : setQuestion({ url, follow })
    if (answer instanceof Object) Promise.resolve(answer).then(settle, () => settle(false))
    else settle(false)
    return true
  }

  const handlers = { onClickCapture: intercept, onAuxClickCapture: intercept }
  if (!question) return { handlers, dialog: undefined }

  const onClose = () => setQuestion(undefined)
  const onConfirm = () => {
    onClose()
    question.follow()
  }
  const modal = { url: question.url, isOpen: true, onClose, onConfirm }
  return {
    handlers,
    dialog: renderModal ? (
      renderModal(modal)
    ) : (
      <LinkDialog {...modal} translations={translations} />
    ),
  }
}

function clickAgain(click: MouseEvent, link: Element): void {
  const again = new MouseEvent(click.type, click)
  approved.add(again)
  link.dispatchEvent(again)
}

function hrefOf(link: Element | null): string | null | undefined {
  return link?.getAttribute('href') ?? link?.getAttribute('xlink:href')
}

/** Other schemes pass with any list. */
function isUnlisted(link: Element, url: string): boolean {
  const parsed = parseUrl(url)
  return isHttp(parsed) && parsed!.origin !== link.ownerDocument.location.origin
}

/** Whether the reader has seen all that the link sends, and a host that is what it seems. */
function showsWholeUrl(link: Element, url: string): boolean {
  const { origin, protocol, username, password } = new URL(url)
  const text = link.textContent!.trim()
  if ([...link.querySelectorAll('*')].some(mayHideText)) return false
  const written = text.startsWith('www.') ? `${protocol}//${text}` : text
  // A host in other letters than ASCII's is not its own origin, which is in punycode.
  const isPlain = written.toLowerCase().startsWith(origin) && !username && !password
  return isPlain && !hasInvisible(text) && parseUrl(written)?.href === url
}

/** Only plain formatting surely shows its text. An icon has none. */
function mayHideText(element: Element): boolean {
  const isPlain =
    element.matches('b, code, em, i, span, strong') &&
    !element.matches('[class], [hidden], [style]')
  return !isPlain && element.textContent !== ''
}
