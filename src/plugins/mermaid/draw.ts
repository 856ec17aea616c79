import { warnOnce } from '../../base/warn.js'
import { createRetries } from '../retries.js'
import type { DrawSvg } from './load.js'
import { toPicture, type Picture } from './picture.js'
import { mendFlowchart } from './mend-flowchart.js'
import { mendLines } from './mend-lines.js'
import { prepareSource } from './source.js'

export type Scheme = 'light' | 'dark'

export interface Drawer {
  /**
   * Gives nothing for a diagram that is invalid, refused or no longer wanted. If Mermaid does not load,
   * it waits until that has loaded for another diagram.
   */
  draw: (code: string, scheme: Scheme, signal?: AbortSignal) => Promise<Picture | undefined>
  /** The same for a picture on the page, which may have been drawn lately. */
  show: Drawer['draw']
  /** What was drawn lately, in the scheme that was last on the page if that is there. */
  recall: (code: string) => Picture | undefined
}

const keptPictures = 40

/** How browsers and bundlers report a part of Mermaid that did not arrive. It has no type of its own. */
const failedImport =
  /dynamically imported module|importing a module script|ChunkLoadError|(?:failed|unable) to (?:pre)?load/i

/** Diagrams take turns, as Mermaid's configuration may be one for the whole page. */
let queue: Promise<unknown> = Promise.resolve()

export function createDrawer(themes: Record<Scheme, string>, load: () => Promise<DrawSvg>): Drawer {
  const pictures = new Map<string, Picture>()
  const kept = (code: string, scheme: Scheme) => pictures.get(scheme + code)
  let lastScheme: Scheme = 'light'

  const retries = createRetries()

  let render: DrawSvg | undefined

  /** Throws if Mermaid, or the part of it that this diagram needs, does not load. */
  async function drawNow(code: string, source: string, scheme: Scheme) {
    render ??= await load()
    const picture = await drawMended(render, source, themes[scheme], scheme)
    retries.runAll()
    if (picture) pictures.set(scheme + code, picture)
    if (pictures.size > keptPictures) pictures.delete(pictures.keys().next().value!)
    return picture
  }

  const draw: Drawer['draw'] = async (code, scheme, signal) => {
    const source = prepareSource(code)
    if (!source) return undefined
    const turn = queue.then(async () => {
      // A history of many diagrams lets the page answer between them.
      await new Promise((resolve) => setTimeout(resolve))
      return signal?.aborted ? undefined : (kept(code, scheme) ?? drawNow(code, source, scheme))
    })
    queue = turn.catch(() => {})
    return turn.catch((error: unknown) => {
      warnOnce(`A diagram shows as its source, as Mermaid failed to load: ${String(error)}`)
      return new Promise((resolve) =>
        retries.add(() => resolve(draw(code, scheme, signal)), signal),
      )
    })
  }

  return {
    draw,
    async show(code, scheme, signal) {
      lastScheme = scheme
      return kept(code, scheme) ?? draw(code, scheme, signal)
    },
    recall: (code) => kept(code, lastScheme) ?? kept(code, 'light') ?? kept(code, 'dark'),
  }
}

async function drawMended(
  render: DrawSvg,
  source: string,
  theme: string,
  scheme: Scheme,
): Promise<Picture | undefined> {
  // A colon may make a costly statement of a line, so the limits are checked again.
  const withLinesMended = prepareSource(mendLines(source)) ?? source
  const attempts = [source, withLinesMended].flatMap((it) => [it, mendFlowchart(it)])
  for (const attempt of new Set(attempts)) {
    try {
      return toPicture(await render(attempt, theme), scheme === 'dark')
    } catch (error) {
      // Any other error is the message's doing.
      if (failedImport.test(String(error))) throw error
    }
  }
  return undefined
}
