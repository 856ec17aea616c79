import { restOfLine, startOfLine } from '../../base/lines.js'
import { afterNumber, bullet } from '../../lines/markers.js'
import type { Place } from '../micromark/rule.js'
import { refuse, reshape } from '../micromark/shapes.js'
import { textBlocks } from '../nodes.js'
import type { SyntaxOptions } from '../syntax/list.js'
import type { Syntax } from '../syntax/syntax.js'
import type { FindLossy } from './lossy-tags.js'
import { isAllowed } from './tag-roles.js'
import { mendBlock } from './tags-in-html.js'
import { mendText } from './tags-in-text.js'

/** A tag with no attributes that words follow, as in `<script> tags` or `<form>은`. The group is its name. */
const namedInProse = /^<([a-z][\w-]*|!doctype \w+)>(?: +[^\s<]|[,.:;]\s|[^\0-~])/i
/** A line with one tag and nothing else. The group is its name. */
const loneTag = /^<([a-z][\w-]*)(?:[^\w<>=/-][^<>=/]*)?>\s*$/i
const endsInMarker = new RegExp(String.raw`(?:${bullet}|\d${afterNumber}) +$`)
/** `<?php`, or `<Textarea />`, which HTML would not end. Either would take in all later blocks. */
const neverEnds = /^<(?:\?|(?:Script|Style|Text[Aa]rea|Pre)\b)/

/**
 * `List<String>`, `<your-key>`, "the `<script>` tag" and `<?php` show as written. With `findLossy`, so
 * does all of which our sanitizer would take more than a wrapper around text.
 */
export function htmlAsText(options: SyntaxOptions, findLossy?: FindLossy): Syntax {
  return {
    sign: /</,
    rules: [
      refuse(
        'htmlFlow',
        (place) => !(findLossy && startsXml(place)) && startsProse(place, options),
      ),
      reshape((block, passage) => {
        if (textBlocks.has(block.type)) mendText(block, passage, options, findLossy)
        else if (block.type === 'html') mendBlock(block, passage, options, findLossy)
      }),
    ],
    // The word after a tag may show that it is only named.
    streaming: { needsParser: /> tag/ },
  }
}

function startsXml({ source, offset }: Place): boolean {
  return /^<\?xml [^>]*\?>/.test(restOfLine(source, offset))
}

/** Whether a line that CommonMark takes for the start of a block of HTML is a paragraph. */
function startsProse({ source, offset }: Place, options: SyntaxOptions): boolean {
  const line = restOfLine(source, offset)
  if (neverEnds.test(line)) return true
  const isItem = endsInMarker.test(startOfLine(source, offset))
  const name = (namedInProse.exec(line) ?? (isItem ? loneTag.exec(line) : null))?.[1]?.toLowerCase()
  return (
    name !== undefined && !isAllowed(name, options) && !line.toLowerCase().includes(`</${name}`)
  )
}
