import { simpleNames } from '../../base/html-names.js'
import { openReference } from './escapes.js'
import type { SyntaxOptions } from './list.js'
import type { Streaming } from './syntax.js'

/** ` a`, ` a=b` or ` a="b"`, which the end of the text may cut anywhere. */
const attribute = String.raw`\s+[a-z_:][\w:.-]*(?:\s*=\s*(?:"[^"]*(?:"|$)|'[^']*(?:'|$)|[^\s"'=<>\x60]+|$))?`
/** A tag with no `>` yet. The group is its name. */
const openTag = new RegExp(String.raw`^<\/?(?:([a-z][\w:.-]*)(?:${attribute})*\s*\/?)?$`, 'i')
/** Several words and no `=` are a sentence, as in `while a<b holds for all`. */
const prose = /^<\w+(?: [a-z]+){3} [a-z][^=]*$/i
/** `<!-- a`, `<!DOCTYPE a` or `<? a`. */
const openComment = /^<(?:!-?|!--(?![^]*-->)[^]*|(?:![a-z[]|\?)[^>]*)$/i
/** At the end of a block of HTML, parse5 would show these as text. It drops any longer tag. */
const openEnd = new RegExp(`(<\\/?|${openReference.source})$`)

/** Raw HTML, which micromark finds and the stages read. */
export function html({ allowedNames, prefetchParser }: SyntaxOptions): Streaming {
  function isUnfinished(rest: string): boolean {
    const name = nameOfOpenTag(rest)
    if (name && !simpleNames.has(name) && allowedNames?.includes(name)) prefetchParser?.()
    return name !== undefined || openComment.test(rest)
  }

  return {
    // What looked like a sentence is a tag after all.
    needsParser: /<\w+(?: [a-z]+){3} [a-z][\w\s:.-]*=/,
    unfinished: [{ at: '<', isFallback: true, test: isUnfinished, shows: 'nothing' }],
    trimEnd(node) {
      if (node.type === 'html') node.value = node.value.replace(openEnd, '')
    },
  }
}

/** As much as there is of the name, in lower case, if `rest` is a tag that is not finished. */
export function nameOfOpenTag(rest: string): string | undefined {
  const match = prose.test(rest) ? null : openTag.exec(rest)
  return match ? (match[1]?.toLowerCase() ?? '') : undefined
}
