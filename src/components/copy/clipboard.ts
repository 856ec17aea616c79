/** Gives whether it worked. Call it in a click's own task. */
export async function writeClipboard(text: string, html?: string): Promise<boolean> {
  const contents = Object.entries({ 'text/plain': text, ...(html && { 'text/html': html }) })
  // Firefox before 127 has no `ClipboardItem`, and then only the command can copy HTML.
  if (html && !globalThis.ClipboardItem && copyByCommand(contents)) return true
  try {
    if (html && globalThis.ClipboardItem) {
      const blobs = contents.map(([type, content]) => [type, new Blob([content], { type })])
      await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))])
    } else {
      await navigator.clipboard.writeText(text)
    }
    return true
  } catch {
    // There is no `navigator.clipboard` on plain http, and a frame may be refused it.
    return copyByCommand(contents)
  }
}

/** This needs no hidden field, so the focus and the selection stay where they are. */
function copyByCommand(contents: readonly [type: string, content: string][]): boolean {
  function fill(event: Event): void {
    event.preventDefault()
    event.stopImmediatePropagation()
    const { clipboardData } = event as ClipboardEvent
    if (event.type === 'copy') for (const entry of contents) clipboardData!.setData(...entry)
  }

  // With nothing selected, WebKit copies only if `beforecopy` is cancelled.
  const types = ['beforecopy', 'copy']
  for (const type of types) window.addEventListener(type, fill, true)
  // jsdom has no such method.
  const isCopied = document.execCommand?.('copy')
  for (const type of types) window.removeEventListener(type, fill, true)
  return isCopied
}
