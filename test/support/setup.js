import { cleanup } from '@testing-library/react'
import { afterAll, afterEach, vi } from 'vitest'

// Test files share a worker and the packages that it has loaded. Each gets the library anew.
vi.resetModules()

afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
})

afterAll(() => {
  vi.unstubAllGlobals()
  vi.useRealTimers()
})
