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

interface Point {
  clientX: number
  clientY: number
}

/** Zooms the image in an element, and pans it by scrolling that element. Its dialog must be open. */
export function useZoom() {
  const ref = useRef<HTMLDivElement>(null)
  /** Where the mouse, or each finger, holds the picture. */
  const grips = useRef(new Map<number, Point>())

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
    const { currentTarget: view, target, pointerId, pointerType, button, clientX, clientY } = event
    // The view itself is the target on a scrollbar.
    if (button !== 0 || (target === view && pointerType !== 'touch')) return
    grips.current.set(pointerId, { clientX, clientY })
    // A finger is captured by itself.
    if (pointerType !== 'touch') view.setPointerCapture?.(pointerId)
  }

  function onPointerMove({ pointerId, clientX, clientY }: PointerEvent): void {
    if (!grips.current.has(pointerId)) return
    const view = ref.current!
    const before = measureGrip([...grips.current.values()])
    const after = measureGrip([...grips.current.set(pointerId, { clientX, clientY }).values()])
    if (before.spread > 0) zoomTo(view, (scaleOf(view) * after.spread) / before.spread, before)
    view.scrollBy(before.clientX - after.clientX, before.clientY - after.clientY)
  }

  const release = ({ pointerId }: PointerEvent) => void grips.current.delete(pointerId)
  const handlers = { onPointerDown, onPointerMove, onPointerUp: release, onPointerCancel: release }
  return { picture: { ref, ...handlers }, zoomIn, zoomOut, fit, onKeyDown }
}

/** The middle of two fingers, and their distance. */
function measureGrip(points: readonly Point[]): Point & { spread: number } {
  const [first, second = first] = points as [Point, Point?]
  return {
    clientX: (first.clientX + second.clientX) / 2,
    clientY: (first.clientY + second.clientY) / 2,
    spread: Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY),
  }
}

const imageIn = (view: Element) => view.querySelector('img')!
const ownSize = (view: Element, side: 'width' | 'height') =>
  Number(imageIn(view).getAttribute(side))
const scaleOf = (view: Element) =>
  imageIn(view).getBoundingClientRect().width / ownSize(view, 'width')

/** The scale at which all of the image shows. */
function fittingScale(view: HTMLElement): number {
  const padding = 2 * (parseFloat(getComputedStyle(view).paddingTop) || 0) + 1
  return Math.min(
    (view.offsetWidth - padding) / ownSize(view, 'width'),
    (view.offsetHeight - padding) / ownSize(view, 'height'),
  )
}

/** What is under `pointer`, or else in the middle of the view, stays there. */
function zoomTo(view: HTMLElement, wanted: number, pointer?: Point): void {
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
