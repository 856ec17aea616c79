import { useEffect, useState, type RefObject } from 'react'

/**
 * Lets the browser skip the layout of our block around `code` while it is off screen, where each
 * highlighted token would cost it a style and a box. The block has been laid out plain by then, and
 * the stylesheet keeps that size. It is right only for the text that the block was mounted with.
 */
export function useSkippedLayout(
  code: RefObject<Element | null>,
  text: string,
  isOffScreen: boolean,
): void {
  const [firstText] = useState(text)
  const isSkipped = isOffScreen && text === firstText

  useEffect(() => {
    const block = code.current?.closest('[data-hardmark=code-block]')
    if (!isSkipped || !block) return undefined
    block.setAttribute('data-off-screen', '')
    return () => block.removeAttribute('data-off-screen')
  }, [code, isSkipped])
}
