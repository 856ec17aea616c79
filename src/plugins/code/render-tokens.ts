import { createElement, Fragment, type ReactNode } from 'react'
import { hasInvisible } from '../../base/invisible.js'
import { markInvisible } from '../../components/controls/invisible.js'
import type { Token } from './engine.js'

/** Renders lines from the one at index `first` on. From the first that has no tokens yet, they are plain. */
export function renderTokens(
  text: string,
  first: number,
  tokensAt: (line: number) => readonly Token[] | undefined,
): ReactNode {
  const lines: ReactNode[] = []
  let from = 0
  while (from < text.length) {
    const tokens = tokensAt(first + lines.length)
    const end = (tokens && text.indexOf('\n', from) + 1) || text.length
    const nodes = renderLine(text.slice(from, end), tokens ?? [])
    lines.push(createElement(Fragment, { key: lines.length }, ...nodes))
    from = end
  }
  return lines
}

/** The last token reaches to the end of the line, which may have grown since it was tokenized. */
function renderLine(line: string, tokens: readonly Token[]): ReactNode[] {
  if (tokens.length === 0) return [markInvisible(line)]
  const code = line.replace(/\n$/, '')
  // The whole line decides, as a token may end between an emoji and its joiner.
  const isMarked = hasInvisible(code)
  const nodes: ReactNode[] = []
  let from = 0
  for (const [index, { length, light, dark }] of tokens.entries()) {
    const content = code.slice(from, index < tokens.length - 1 ? from + length : undefined)
    const style = { color: light, '--shiki-dark': dark, '--shiki-light': light }
    nodes.push(
      createElement('span', { key: from, style }, isMarked ? markInvisible(content) : content),
    )
    from += length
  }
  // A line end that moved along would count as a layout shift.
  const end = createElement(Fragment, { key: `end${code.length}` }, '\n')
  return code === line ? nodes : [...nodes, end]
}
