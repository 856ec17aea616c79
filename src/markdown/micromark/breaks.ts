import type { Rule } from './rule.js'

/** A single line end is a line break. The line end itself stays, at the start of the next text. */
export const lineBreaks: Rule = {
  tree: {
    enter: {
      lineEnding(token) {
        const { atHardBreak, setextHeadingSlurpLineEnding } = this.data
        const parent = this.stack.at(-1)!
        const isInText = this.config.canContainEols.includes(parent.type) && 'children' in parent
        if (!isInText || atHardBreak || setextHeadingSlurpLineEnding) return
        const { line, column, offset } = token.start
        const position = { start: { line, column, offset }, end: { line, column, offset } }
        parent.children.push({ type: 'hardmarkBreak', data: { hName: 'br' }, position } as never)
      },
    },
  },
}
