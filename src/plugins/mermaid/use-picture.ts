import { useContext, useEffect, useState, type RefObject } from 'react'
import { DeferredContext } from '../../components/controls/message-context.js'
import { useClientValue } from '../../components/controls/use-client-value.js'
import type { Drawer, Scheme } from './draw.js'
import type { Picture } from './picture.js'

/** The picture of a source, in the scheme of the block that shows it. With no `code`, there is none. */
export function usePicture(
  block: RefObject<Element | null>,
  code: string | undefined,
  drawer: Drawer,
): Picture | undefined {
  const isDeferred = useContext(DeferredContext)
  const [drawn, setDrawn] = useState<{ code: string; picture: Picture | undefined }>()
  // A block that is mounted again has its height at once. The server has no picture, so hydration has none.
  const kept = useClientValue(() => (code === undefined ? undefined : drawer.recall(code)))

  useEffect(() => {
    if (code === undefined || isDeferred || !block.current) return undefined
    let request: AbortController | undefined
    const stop = watchScheme(block.current, async (scheme) => {
      request?.abort()
      request = new AbortController()
      const { signal } = request
      const picture = await drawer.show(code, scheme, signal)
      if (!signal.aborted) setDrawn({ code, picture })
    })
    return () => {
      stop()
      request?.abort()
    }
  }, [block, code, drawer, isDeferred])

  return drawn && drawn.code === code ? drawn.picture : kept
}

/** Calls back now, and whenever the system, a class or a variable has changed the scheme. */
function watchScheme(block: Element, onChange: (scheme: Scheme) => void): () => void {
  let last: Scheme | undefined
  function update(): void {
    const scheme = schemeOf(block)
    if (scheme !== last) onChange(scheme)
    last = scheme
  }

  const system = globalThis.matchMedia?.('(prefers-color-scheme: dark)')
  system?.addEventListener('change', update)
  const observer = new MutationObserver(update)
  for (let node = block.parentElement; node; node = node.parentElement) {
    observer.observe(node, { attributeFilter: ['class', 'data-theme', 'style'] })
  }
  update()
  return () => {
    system?.removeEventListener('change', update)
    observer.disconnect()
  }
}

/** Light text stands on a dark ground, whoever has chosen them. */
function schemeOf(block: Element): Scheme {
  const { color } = getComputedStyle(block)
  const [first = 0, second = 0, third = 0] =
    color
      .replace(/^[^(]*\((?:[a-z][\w-]* )?/, '')
      .match(/[\d.]+/g)
      ?.map(Number) ?? []
  const space = /^\w*/.exec(color)![0]
  if (space.startsWith('ok')) return first > 0.6 ? 'dark' : 'light'
  if (space === 'lab' || space === 'lch') return first > 50 ? 'dark' : 'light'
  const full = space === 'color' ? 1 : 255
  return (first + second + third) / 3 > full / 2 ? 'dark' : 'light'
}
