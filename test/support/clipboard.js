import { Blob } from 'node:buffer'
import { act } from '@testing-library/react'
import { vi } from 'vitest'

/** Gives the two forms that `copy` puts on a clipboard, which jsdom does not have. */
export async function catchCopy(copy) {
  const write = vi.fn()
  vi.stubGlobal('navigator', { clipboard: { write, writeText: () => write([{}]) } })
  vi.stubGlobal('ClipboardItem', Object)
  vi.stubGlobal('Blob', Blob)
  try {
    await act(async () => void (await copy()))
  } finally {
    vi.unstubAllGlobals()
  }
  const [[[item]]] = write.mock.calls
  const read = (type) => item[type]?.text() ?? ''
  return { text: await read('text/plain'), html: await read('text/html') }
}
