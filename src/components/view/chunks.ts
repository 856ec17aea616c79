import { Fragment, type ReactNode } from 'react'
import { element } from './element.js'

/** A run of children in one fragment, which React passes over in one step while it is unchanged. */
export interface Chunk {
  number: number
  /** Index after its last child. */
  end: number
  output: ReactNode[]
}

interface Child {
  output: ReactNode
  key: string
  offset: number
}

/** Characters of markdown in a chunk. A child stays in its chunk, and so mounted, as text is added. */
const chunkLength = 2048

/** Always the last child, however much text comes before it, so it stands in no chunk. */
export const footnotesKey = 'footnotes'

/**
 * Sorts children into chunks by their distance from `start`, keeping the `olds` that lie within the
 * first `same` children. The first chunk has no fragment, so a short list of children is flat.
 */
export function arrange(
  children: readonly Child[],
  olds: readonly Chunk[],
  same: number,
  start: number,
): Chunk[] {
  const chunks = olds.slice(0, olds.findLastIndex(({ end }) => end < same) + 1)
  const numberOf = ({ key, offset }: Child) =>
    key === footnotesKey ? Infinity : Math.max(0, Math.floor((offset - start) / chunkLength))

  for (let index = chunks.at(-1)?.end ?? 0; index < children.length;) {
    const number = Math.max(numberOf(children[index]!), chunks.at(-1)?.number ?? 0)
    const run: ReactNode[] = []
    do {
      const { output } = children[index++]!
      if (output !== null) run.push(output)
    } while (index < children.length && numberOf(children[index]!) <= number)
    const isFlat = number === 0 || number === Infinity
    chunks.push({
      number,
      end: index,
      output: isFlat ? run : [wrap(run, `chunk${number}`)],
    })
  }
  return chunks
}

/** React visits each child of a fragment that it passes over, so the outer one has only one. */
function wrap(run: ReactNode[], key: string): ReactNode {
  return element(Fragment, {}, [element(Fragment, {}, run, 'run')], key)
}

export function childrenOfChunks(chunks: readonly Chunk[]): ReactNode[] {
  if (chunks.length === 1) return chunks[0]!.output
  const children: ReactNode[] = []
  for (const chunk of chunks) for (const output of chunk.output) children.push(output)
  return children
}
