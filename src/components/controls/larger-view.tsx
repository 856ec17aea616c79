import {
  useEffect,
  useRef,
  type KeyboardEventHandler,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
} from 'react'
import { ControlButton } from './control-button.js'
import { crossIcon } from './icon.js'
import { useModal } from './use-modal.js'

interface LargerViewProps {
  label: string
  closeLabel: string
  /** They stand before the one that closes it. */
  buttons?: ReactNode
  onClose: () => void
  onKeyDown?: KeyboardEventHandler
  /** One element, which scrolls. */
  children: ReactElement
}

export const enlargeIcon = 'M9.5 2.5h4v4M13.5 2.5L9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4'

const scrolling = ['wheel', 'touchmove'] as const

/** A diagram or a table in a dialog that fills the window. */
export function LargerView(props: LargerViewProps): ReactElement {
  const { label, closeLabel, buttons, onClose, onKeyDown, children } = props
  const modal = useModal(onClose)
  const { ref } = modal
  const wasPressedOutside = useRef(false)

  useEffect(() => {
    const dialog = ref.current!
    const page = dialog.ownerDocument
    const onScrolling = (event: WheelEvent | TouchEvent) => keepPageStill(dialog, event)
    // React's listeners could not cancel these, nor could the dialog's own over the backdrop.
    for (const type of scrolling) page.addEventListener(type, onScrolling, { passive: false })
    return () => scrolling.forEach((type) => page.removeEventListener(type, onScrolling))
  }, [ref])

  function onClick(event: MouseEvent): void {
    // A drag that ends on the backdrop is a click too.
    const isOnBackdrop = event.target === event.currentTarget && wasPressedOutside.current
    // A footnote is on the page behind.
    if (isOnBackdrop || (event.target as Element).closest('a[href^="#"]')) onClose()
  }

  return (
    <dialog
      {...modal}
      data-hardmark="diagram-dialog"
      aria-label={label}
      onKeyDown={onKeyDown}
      onMouseDown={(event) => (wasPressedOutside.current = event.target === event.currentTarget)}
      onClick={onClick}
    >
      <div data-hardmark="controls">
        {buttons}
        <ControlButton kind="close" icon={crossIcon} label={closeLabel} onClick={onClose} />
      </div>
      {children}
    </dialog>
  )
}

/** What the view cannot scroll by, the browser would pass on to the page. */
function keepPageStill(dialog: Element, event: WheelEvent | TouchEvent): void {
  const view = dialog.lastElementChild!
  const path = event.composedPath()
  const isZoom = 'touches' in event ? event.touches.length > 1 : event.ctrlKey
  const mayScroll = path.includes(view) && hasRoom(view, event)
  if (path.includes(dialog) && !isZoom && !mayScroll && event.cancelable) event.preventDefault()
}

/** At the ends of a scroll, the stylesheet's `overscroll-behavior` takes over. */
function hasRoom(view: Element, event: WheelEvent | TouchEvent): boolean {
  const isWide = view.scrollWidth > view.clientWidth
  const isTall = view.scrollHeight > view.clientHeight
  if ('touches' in event) return isWide || isTall
  return event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY) ? isWide : isTall
}
