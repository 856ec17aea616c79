import type { ReactElement } from 'react'

const ring = 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5z'

const paths = {
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  grid: 'M2.5 3.5h11v9h-11zM2.5 7h11M6.5 3.5v9',
  copied: 'M3 8.5l3.5 3.5L13 4.5',
  cross: 'M4 4l8 8M12 4l-8 8',
  download: 'M8 2v8M4.5 7L8 10.5 11.5 7M2.5 13.5h11',
  source: 'M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5',
  enlarge: 'M9.5 2.5h4v4M13.5 2.5L9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4',
  note: `${ring}M8 7.25v4M8 4.5V6`,
  tip: 'M6 11.5c0-2-2.25-2.75-2.25-5.5a4.25 4.25 0 0 1 8.5 0c0 2.75-2.25 3.5-2.25 5.5zM6.25 14h3.5',
  important: 'M2 2.5h12v9H8L5 14v-2.5H2zM8 4.5v3M8 8.5v1.3',
  warning: 'M8 2l6.5 11.5h-13zM8 6v3.5M8 10.5v1.3',
  caution: 'M5.4 1.75h5.2l3.65 3.65v5.2l-3.65 3.65H5.4L1.75 10.6V5.4zM8 4.5v4.25M8 10v1.5',
}

export type IconName = keyof typeof paths

export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg width="16" height="16" viewBox="0 0 16 16" aria-hidden="true">
      <path
        d={paths[name]}
        fill="none"
        stroke="currentColor"
        strokeWidth="1.3"
        strokeLinejoin="round"
      />
    </svg>
  )
}
