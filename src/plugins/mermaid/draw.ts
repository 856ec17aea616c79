import { warnOnce } from '../../base/warn.js'
import { createRetries } from '../retries.js'
import type { DrawSvg } from './load.js'
import { toPicture, type Picture } from './picture.js'
import { quoteLabels } from './quote-labels.js'
import { prepareSource } from './source.js'

export type Scheme = 'light' | 'dark'

export interface Drawer {
  /**
   * Gives nothing for a diagram that is invalid, refused or no longer wanted. If Mermaid does not load,
   * it waits until that has loaded for another diagram.
   */
  draw: (code: string, scheme: Scheme, signal?: AbortSignal) => Promise<Picture | undefined>
  /** What was drawn lately, so that a message which is mounted again has it at once. */
  recall: (code: string, scheme: Scheme) => Picture | undefined
}

const keptPictures = 40

/** Diagrams take turns, as Mermaid's configuration may be one for the whole page. */
let queue: Promise<unknown> = Promise.resolve()

export function createDrawer(themes: Record<Scheme, string>, load: () => Promise<DrawSvg>): Drawer {
  const pictures = new Map<string, Picture>()
  const recall: Drawer['recall'] = (code, scheme) => pictures.get(scheme + code)

  const retries = createRetries()

  /** Throws if Mermaid does not load. */
  async function drawNow(code: string, source: string, scheme: Scheme) {
    const render = await load()
    retries.runAll()
    const picture = await drawMended(render, source, themes[scheme])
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
      return signal?.aborted ? undefined : (recall(code, scheme) ?? drawNow(code, source, scheme))
    })
    queue = turn.catch(() => {})
    return turn.catch((error: unknown) => {
      warnOnce(`A diagram shows as its source, as Mermaid failed to load: ${String(error)}`)
      return new Promise((resolve) =>
        retries.add(() => resolve(draw(code, scheme, signal)), signal),
      )
    })
  }

  return { draw, recall }
}

async function drawMended(
  render: DrawSvg,
  source: string,
  theme: string,
): Promise<Picture | undefined> {
  for (const attempt of new Set([source, quoteLabels(source)])) {
    try {
      return toPicture(await render(attempt, theme))
    } catch {
      // It is invalid, which is the message's doing.
    }
  }
  return undefined
}
