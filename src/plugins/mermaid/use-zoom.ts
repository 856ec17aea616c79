import { useEffect, useRef, type KeyboardEvent, type PointerEvent } from 'react'

/** Below this, labels cannot be read, so a diagram scrolls instead. The reader may still zoom out. */
export const minReadableScale = 0.6
const maxScale = 8
/** By a button or a key. */
const zoomStep = 1.4
/** Pixels of a wheel's turn that double the size. */
const wheelPerDoubling = 200

/** How far an arrow key pans, in pixels. It does so also while a button has the focus. */
const panSteps = new Map<string, [x: number, y: number]>([
  ['ArrowLeft', [-60, 0]],
  ['ArrowRight', [60, 0]],
  ['ArrowUp', [0, -60]],
  ['ArrowDown', [0, 60]],
])

/** Zooms the image in an element, and pans it by scrolling that element, as a finger does too. */
export function useZoom() {
  const ref = useRef<HTMLDivElement>(null)
  const grip = useRef({ x: 0, y: 0 })

  useEffect(() => {
    const view = ref.current!
    const fitting = fittingScale(view)
    zoomTo(view, fitting < minReadableScale ? 1 : fitting)
    view.scrollTop = 0
    view.scrollLeft = 0
    view.focus()

    // A pinch on a trackpad is a wheel with the control key. React's listener could not cancel it.
    function onWheel(event: WheelEvent): void {
      if (!event.ctrlKey && !event.metaKey) return
      event.preventDefault()
      zoomTo(view, scaleOf(view) * 2 ** (-event.deltaY / wheelPerDoubling), event)
    }
    view.addEventListener('wheel', onWheel, { passive: false })
    return () => view.removeEventListener('wheel', onWheel)
  }, [])

  const zoomIn = () => zoomTo(ref.current!, scaleOf(ref.current!) * zoomStep)
  const zoomOut = () => zoomTo(ref.current!, scaleOf(ref.current!) / zoomStep)
  const fit = () => zoomTo(ref.current!, fittingScale(ref.current!))

  function onKeyDown(event: KeyboardEvent): void {
    const { key, altKey, ctrlKey, metaKey } = event
    // With one of these, the keys are the browser's.
    if (altKey || ctrlKey || metaKey) return
    if (key === '+' || key === '=') zoomIn()
    if (key === '-') zoomOut()
    if (key === '0') fit()
    const step = panSteps.get(key)
    if (!step) return
    event.preventDefault()
    ref.current!.scrollBy(...step)
  }

  function onPointerDown(event: PointerEvent): void {
    const { currentTarget: view, target, pointerType, button } = event
    // The view itself is the target on a scrollbar.
    if (pointerType === 'touch' || button !== 0 || target === view) return
    grip.current = { x: view.scrollLeft + event.clientX, y: view.scrollTop + event.clientY }
    view.setPointerCapture?.(event.pointerId)
  }

  function onPointerMove({ currentTarget: view, pointerId, clientX, clientY }: PointerEvent): void {
    if (!view.hasPointerCapture?.(pointerId)) return
    view.scrollTo(grip.current.x - clientX, grip.current.y - clientY)
  }

  return { picture: { ref, onPointerDown, onPointerMove }, zoomIn, zoomOut, fit, onKeyDown }
}

const imageIn = (view: Element) => view.querySelector('img')!
const ownSize = (view: Element, side: 'width' | 'height') =>
  Number(imageIn(view).getAttribute(side))
const scaleOf = (view: Element) => imageIn(view).offsetWidth / ownSize(view, 'width')

/** The scale at which all of the image shows. */
function fittingScale(view: HTMLElement): number {
  const padding = 2 * (parseFloat(getComputedStyle(view).paddingTop) || 0) + 1
  return Math.min(
    (view.offsetWidth - padding) / ownSize(view, 'width'),
    (view.offsetHeight - padding) / ownSize(view, 'height'),
  )
}

/** What is under `pointer`, or else in the middle of the view, stays there. */
function zoomTo(view: HTMLElement, wanted: number, pointer?: MouseEvent): void {
  const least = Math.min(fittingScale(view), minReadableScale)
  const scale = Math.min(maxScale, Math.max(least, wanted))
  const frame = view.getBoundingClientRect()
  const x = pointer?.clientX ?? frame.x + frame.width / 2
  const y = pointer?.clientY ?? frame.y + frame.height / 2

  const image = imageIn(view)
  const before = image.getBoundingClientRect()
  image.style.width = `${scale * ownSize(view, 'width')}px`
  const after = image.getBoundingClientRect()
  const growth = after.width / before.width || 1
  view.scrollLeft += after.x + (x - before.x) * growth - x
  view.scrollTop += after.y + (y - before.y) * growth - y
}
