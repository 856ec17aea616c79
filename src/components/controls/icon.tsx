import type { CSSProperties, ReactElement } from 'react'

export const crossIcon = 'M4 4l8 8M12 4l-8 8'

/** An icon is the path of a stroke in a square of 16. Each stands beside the code that uses it. */
export function Icon({
  path,
  style,
}: {
  path: string
  style?: CSSProperties | undefined
}): ReactElement {
  return (
    <svg width="16" height="16" viewBox="0 0 16 16" aria-hidden="true" style={style}>
      <path d={path} fill="none" stroke="currentColor" strokeWidth="1.3" strokeLinejoin="round" />
    </svg>
  )
}
