import { matchAt } from '../../base/lines.js'
import type { Place } from '../micromark/rule.js'
import { keepAsText } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** After a slash, asterisks that stand for folders. */
const folders = /\*\*?(?=\/(?:\w|\*[.*]))/y
/** At the start of a name, `*.ts` or the folders before it, but not the emphasis of `*.env*`. */
const anyFile = /(?:\*\*\/)?\*(?=\.[a-z{](?![\w.]{0,20}\*(?!\.)))/y
const beforeName = /[\s(/,;|"'=]/

/** `*.ts`, and two asterisks between slashes, are patterns of file names. */
export const globs: Syntax = { sign: /\*\.[a-z{]|\/\*\*?\//, rules: [keepAsText('*', findGlob)] }

function findGlob({ source, offset }: Place): string | undefined {
  const before = source[offset - 1] ?? ' '
  const found = before === '/' ? matchAt(folders, source, offset) : undefined
  return found ?? (beforeName.test(before) ? matchAt(anyFile, source, offset) : undefined)
}
