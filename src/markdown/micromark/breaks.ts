import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import type { Passage, Rule } from './rule.js'

/** A line end is a line break where `test` says so of the offset after it in the message. It stays, at the start of the next text. */
export function breakLines(test: (message: string, offset: number) => boolean): Rule {
  const tree = ({ message, shift }: Passage): TreeExtension => ({
    enter: {
      lineEnding({ start: { line, column, offset } }) {
        const { atHardBreak, setextHeadingSlurpLineEnding } = this.data
        const parent = this.stack.at(-1)!
        const isInText = this.config.canContainEols.includes(parent.type) && 'children' in parent
        if (
          !isInText ||
          atHardBreak ||
          setextHeadingSlurpLineEnding ||
          !test(message, offset + shift + 1)
        )
          return
        const position = { start: { line, column, offset }, end: { line, column, offset } }
        parent.children.push({ type: 'hardmarkBreak', data: { hName: 'br' }, position } as never)
      },
    },
  })
  return { tree }
}
