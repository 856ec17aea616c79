import { useEffect, useRef, type DialogHTMLAttributes, type RefObject } from 'react'

/**
 * Gives the props that open a native dialog, which traps focus and closes on Escape by itself. It is
 * closed too when React hides it, as the page would otherwise take no clicks.
 */
export function useModal(
  onClose: () => void,
): DialogHTMLAttributes<HTMLDialogElement> & { ref: RefObject<HTMLDialogElement | null> } {
  const ref = useRef<HTMLDialogElement>(null)
  useEffect(() => {
    const dialog = ref.current!
    // In a shadow tree, the document knows only the host.
    const { activeElement } = dialog.getRootNode() as Document | ShadowRoot
    const opener = (activeElement ?? document.activeElement) as HTMLElement | null
    // jsdom has neither method.
    if (!dialog.showModal) dialog.open = true
    else if (!dialog.open) dialog.showModal()
    return () => {
      if (dialog.close) dialog.close()
      else dialog.open = false
      opener?.focus({ preventScroll: true })
    }
  }, [])

  // In React, both events would bubble to an application's own dialog around the message.
  return {
    ref,
    onCancel: (event) => event.stopPropagation(),
    onClose(event) {
      event.stopPropagation()
      // The event comes late, and in StrictMode the dialog is open again by then.
      if (!event.currentTarget.open) onClose()
    },
  }
}
