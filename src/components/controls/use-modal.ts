import { useEffect, useRef, type RefObject } from 'react'

/** Opens a native dialog, which traps focus and closes on Escape by itself, for as long as it is mounted. */
export function useModal(): RefObject<HTMLDialogElement | null> {
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => {
    const element = dialog.current!
    const opener = document.activeElement as HTMLElement | null
    if (!element.showModal) element.open = true
    else if (!element.open) element.showModal()
    return () => opener?.focus()
  }, [])
  return dialog
}
