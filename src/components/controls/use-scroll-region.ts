import { useEffect, useState, type RefObject } from 'react'

/** The sides on which a part is out of view. */
type Sides = 'left' | 'right' | 'left right' | undefined

/** In pixels. Widths are rounded, and a stroke may stand out of a formula. */
const slack = 2

const listeners = new WeakMap<Element, () => void>()
let observer: ResizeObserver | undefined

/**
 * Gives the attributes of an element that may scroll sideways. Only while it does is it a tab stop
 * with a name, for which the stylesheet shades the side that has more. It is measured after the browser's
 * own layout, when its size or its `content` has changed.
 */
export function useScrollRegion(
  ref: RefObject<HTMLElement | null>,
  label: string,
  content: unknown,
): object | undefined {
  const [sides, setSides] = useState<Sides>()

  useEffect(() => {
    const region = ref.current
    if (!region?.ownerDocument || !globalThis.ResizeObserver) return undefined
    observer ??= new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) {
        if (contentRect.width > 0) listeners.get(target)?.()
      }
    })
    const measure = () => setSides(hiddenSides(region))
    listeners.set(region, measure)
    observer.observe(region)
    region.addEventListener('scroll', measure)
    return () => {
      observer!.unobserve(region)
      region.removeEventListener('scroll', measure)
    }
  }, [ref, content])

  return sides && { tabIndex: 0, role: 'group', 'aria-label': label, 'data-overflow': sides }
}

function hiddenSides(region: HTMLElement): Sides {
  const hidden = region.scrollWidth - region.clientWidth
  if (hidden <= slack) return undefined
  const left = region.scrollLeft + (getComputedStyle(region).direction === 'rtl' ? hidden : 0)
  if (left < 1) return 'right'
  return hidden - left < 1 ? 'left' : 'left right'
}
