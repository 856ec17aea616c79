import { copyData } from '../../base/copy-data.js'
import { childrenOf, type AnyNode } from '../nodes.js'

/**
 * Makes a tree from `prepare` ready for a caller's plugins, in place. Whatever they change, down to a
 * directive's attributes, must not reach the parsed blocks. Positions are copied when they are shifted.
 */
export function readyForPlugins(node: AnyNode): void {
  const fields = node as unknown as Record<string, unknown>
  for (const name in fields) {
    if (typeof fields[name] === 'object' && name !== 'children' && name !== 'position')
      fields[name] = copyData(fields[name])
  }
  const children = childrenOf(node) as AnyNode[]
  for (const [index, child] of children.entries()) {
    if (child.type === 'hardmarkBreak') toStandardBreak(children, index)
    readyForPlugins(child)
  }
}

/** Our break leaves its line end in the next text, of which remark-breaks would make a second break. */
function toStandardBreak(siblings: AnyNode[], index: number): void {
  const next = siblings[index + 1]
  if (next?.type !== 'text' || next.value[0] !== '\n') return
  next.value = next.value.slice(1)
  siblings[index] = { type: 'break', position: siblings[index]!.position }
  if (!next.value) siblings.splice(index + 1, 1)
}
