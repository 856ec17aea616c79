import type { Parents } from 'hast'

/** An element that HTML's rules must not touch, as they would a custom tag that is called `title`. */
export const keptType = 'hardmarkKept'

/** Makes elements of those again. The text of a literal tag, which may be a whole file, was not parsed. */
export function restoreKept(parent: Parents): void {
  for (const child of parent.children) {
    if ((child.type as string) === keptType) child.type = 'element'
    if (child.type !== 'element') continue
    if ('literal' in child) {
      child.children = [{ type: 'text', value: child.literal as string }]
      delete child.literal
    }
    restoreKept(child)
  }
}
