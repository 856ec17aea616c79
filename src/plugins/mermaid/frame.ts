// Before version 13, Mermaid lays a diagram out in the DOM, where any style or label that it writes
// could load a URL. It is given a frame in which the browser refuses every request.

const policy = "default-src 'none'; style-src 'unsafe-inline'"

/** Runs `draw` with the body of a hidden frame. Meanwhile a search of the page for `id` looks there. */
export async function inClosedFrame<Result>(
  id: string,
  draw: (container: HTMLElement) => Promise<Result>,
): Promise<Result> {
  const frame = document.createElement('iframe')
  frame.style.cssText =
    'position: fixed; top: 0; left: 0; width: 800px; height: 0; border: 0; opacity: 0'
  frame.inert = true
  // Firefox replaces the first document of a frame as it loads.
  await new Promise((resolve) => {
    frame.addEventListener('load', resolve)
    document.body.append(frame)
  })

  const restorers: (() => void)[] = []
  try {
    const inner = frame.contentDocument!
    const meta = inner.createElement('meta')
    inner.head.append(
      Object.assign(meta, { httpEquiv: 'Content-Security-Policy', content: policy }),
    )
    inner.body.style.margin = '0'
    // Mermaid finds its drawing again through the global `document`. Its own `sandbox` level knows of a
    // frame, but there git graphs fail, and coloured arrows lose their heads.
    restorers.push(
      redirect(document, 'getElementById', id, inner),
      redirect(document, 'querySelector', id, inner),
      redirect(document.body, 'querySelector', id, inner),
    )
    return await draw(inner.body)
  } finally {
    for (const restore of restorers) restore()
    frame.remove()
  }
}

/** Has a search for anything with `id` in it look in `inner`. Gives a function that undoes that. */
function redirect(
  owner: Document | HTMLElement,
  method: 'getElementById' | 'querySelector',
  id: string,
  inner: Document,
): () => void {
  const before = Object.getOwnPropertyDescriptor(owner, method)
  const search: (query: string) => Element | null = Reflect.get(owner, method)
  Object.defineProperty(owner, method, {
    configurable: true,
    writable: true,
    value(this: unknown, query: string) {
      return String(query).includes(id) ? inner[method](query) : search.call(this, query)
    },
  })
  return () => {
    if (before) Object.defineProperty(owner, method, before)
    else Reflect.deleteProperty(owner, method)
  }
}
