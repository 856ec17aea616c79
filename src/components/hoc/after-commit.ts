'use client'

import { useEffect } from 'react'

/** The HOC's only effect. It has a module of its own so that the HOC can be a Server Component. */
export function AfterCommit({ run }: { run: () => void }): null {
  useEffect(run)
  return null
}
