import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import { openBracketAt } from '../micromark/place.js'
import type { Place } from '../micromark/rule.js'
import { readAsLetters } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** A character of a target. The others may start syntax that the limits have counted on. */
const plain = '[^\\n()"`<>[\\]|]'
/** From the `]` to the `)`, with one level of parentheses between them. The group is the target. */
const resource = new RegExp(
  String.raw`\]\(((?:${plain}|\(${plain}{0,40}\)){1,300}?)(?: "[^"\n]{0,200}"| '[^'\n]{0,200}'| \([^()\n]{0,200}\))? {0,9}\)`,
  'y',
)

/** `https://a.example/`, `sandbox:/a`, `C:\`, `./` and `/a/`. */
const root = String.raw`(?:[a-z][a-z\d+.-]{0,30}:(?:\/\/[^\s/]{0,250}\/|\/(?!\/)|\\)|[.~]{1,2}[/\\]|\/[^\s/]{1,99}\/)`
const isRooted = new RegExp(`^${root}`, 'i')
const stillOpen = new RegExp(
  String.raw`^\]\(${root}(?:${plain}|\(${plain}{0,40}(?:\)|$)){0,300}$`,
  'i',
)

const hasExtension =
  /\.(?:csv|docx?|gif|html?|jpe?g|json|log|md|mp[34]|pdf|png|pptx?|py|svg|txt|wav|webp|xlsx?|zip)(?:#[\w=-]*)?$/i
const fileName = new RegExp(String.raw`^[^\s,=][^,=]*${hasExtension.source}`, 'i')
/** `[optional](defaults to a.json)` is a remark. */
const remark = /^(?:see|e\.g\.|or|like)\s|\s(?:at|from|in|is|see|to)\s\S*$/

/** After a URL: a second one, or a remark such as `, p. 5`. */
const secondUrl = /\s\S{0,30}(?::\/\/|www\.)/
const afterUrl = /[,;:.] | [-–—] |\/[^/\s]{1,99}\.[a-z]{3,4} /
/** `main.py:12`, which would have the scheme `main.py`, unlike a host and its port. */
const fileAndLine = /^(?:[\w.-]*\.(?!(?:com|dev|io|net|org):)[a-z]\w*|[A-Z]\w+file):L?\d[\d:L-]*$/

/** A drive, a share, or a backslash that escapes nothing in a path with no slash. */
const windowsPath = /^(?:[a-z]:\\(?!\\)|\\\\[\w.$-]+\\(?!\\)|[^/\\]*\\[a-z\d][^/]*$)/i

/** A target that was written with single backslashes keeps them all, and a file with a line is relative. */
const asMeant: TreeExtension = {
  exit: {
    resourceDestinationString(token) {
      const [decoded, written] = [this.resume(), this.sliceSerialize(token)]
      const url = windowsPath.test(written) ? written : decoded
      Object.assign(this.stack.at(-1)!, { url: fileAndLine.test(url) ? `./${url}` : url })
    },
  },
}

/** `[it](https://a.example/Year End.pdf)` and `[log](C:\out\.tmp\a.log)` link to all of their targets. */
export const linkTargets: Syntax = {
  sign: /\]\([^\s()]{0,300}(?:[ \\(]|:L?\d)/,
  rules: [readAsLetters('labelEnd', findTarget), { tree: asMeant }],
  streaming: {
    needsParser: /\]\(/,
    unfinished: [{ at: ']', test: isOpen, shows: 'label' }],
  },
}

function findTarget(place: Place): [start: number, end: number] | undefined {
  const { source, offset } = place
  resource.lastIndex = offset
  const target = resource.exec(source)?.[1]
  if (!target || !(windowsPath.test(target) || target.includes(' '))) return undefined
  // ` =100x50` is the size of an image, in another dialect.
  if (/^ | =/.test(target) || !(isRooted.test(target) || isFile(target, place))) return undefined
  if (secondUrl.test(target) || (afterUrl.test(target) && !hasExtension.test(target)))
    return undefined
  const start = offset + ']('.length
  return [start, start + target.length]
}

/** After a word, the brackets are an index. */
function isFile(target: string, place: Place): boolean {
  const followsWord = /\w/.test(place.source[(openBracketAt(place) ?? 0) - 1] ?? '')
  return !followsWord && !target.includes('://') && fileName.test(target) && !remark.test(target)
}

function isOpen(rest: string, place: Place): boolean {
  return stillOpen.test(rest) && !secondUrl.test(rest) && openBracketAt(place) !== undefined
}
