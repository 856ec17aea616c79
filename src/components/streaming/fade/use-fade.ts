import { useEffect, useInsertionEffect, useRef, type RefObject } from 'react'
import { isExtensionOf } from '../../../base/common-prefix.js'
import { createFader, type Fader } from './fader.js'
import type { AnyProps } from '../props.js'

/** With `animated`, fades in the text that a stream adds. What is there at the start just shows. */
export function useFade(
  root: RefObject<Element | null>,
  { animated, children, isStreaming }: AnyProps,
): void {
  const fader = useRef<Fader>(undefined)
  const last = useRef({ text: '', isStreaming: false })
  const isOn = Boolean(animated)
  const text = isOn ? (children ?? '') : ''

  useEffect(() => {
    fader.current = isOn && root.current ? createFader(root.current) : undefined
    return fader.current?.stop
  }, [isOn, root])

  // Unlike an effect, this runs before the browser paints. Unlike a layout effect, React 18 allows it on the server.
  useInsertionEffect(() => {
    const { current } = last
    last.current = { text, isStreaming: Boolean(isStreaming) }
    const isStreamed = (isStreaming || current.isStreaming) && isExtensionOf(text, current.text)
    fader.current?.notice(isStreamed)
  }, [text, isStreaming])
}
