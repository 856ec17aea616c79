import { decodeString } from 'micromark-util-decode-string'

// Before version 13, Mermaid lays a diagram out in the page, where whatever it writes can load. It is
// not given a source in which any of these stands, however that is spelled.

const fetching = [
  // CSS, in `style`, `classDef`, `linkStyle`, `todayMarker` and the colours of C4 and sequences
  /url\(|image-set\(|@import/i,
  // HTML in a label, if it has an attribute or is a stylesheet
  /<[a-z][^>]*=|<style/i,
  // An image in a markdown label
  /!\[[^]*\]\(/,
  // The image of a node
  /@\{[^]*\bimg\b/i,
  // An actor's icon, given as JSON or read from an element of the page
  /sequenceDiagram[^]*[\n;]\s*(?:properties|details)\s/i,
  // An escape of CSS, YAML or JSON, which can spell any of those
  /\\[\da-fxu\n]/i,
]

/** Some of Mermaid's parsers join the words of a style without their spaces and quotes. */
const styleLine = /^.*(?:style|classDef|todayMarker|colou?r).*$/gim
const dropped = /[\s"'`]/g
/** Its sanitizer takes tags out, and CSS the backslash before a letter. */
const tagOrBackslash = /<[^<>]*>|\\/g

/** `&#40;`, Mermaid's own `#40;`, and what stands for that inside it. The group is a name or a number. */
const reference = /&?#(x[\da-f]+|\w+);|&(\w+);|\uFB02\xB0\xB0?(\w+)\xB6\xDF|&#(x[\da-f]+|\d+)/gi
/** A reference may spell another, though never this deep in what a model means. */
const maxDecodings = 4

export function mayFetch(source: string): boolean {
  let text = source
  for (let count = 0; count < maxDecodings; count++) {
    const joined = text
      .replace(tagOrBackslash, '')
      .replace(styleLine, (line) => line.replace(dropped, ''))
    if (fetching.some((pattern) => pattern.test(text) || pattern.test(joined))) return true
    const decoded = text.replace(reference, decode)
    if (decoded === text) return false
    text = decoded
  }
  return true
}

function decode(written: string, ...groups: (string | undefined)[]): string {
  const name = groups.find((group) => group !== undefined)!.replace(/^(x?)0+(?=.)/i, '$1')
  const spelled = /^(?:\d+|x[\da-f]+)$/i.test(name) ? `&#${name};` : `&${name};`
  const character = decodeString(spelled)
  return character === spelled ? written : character
}
