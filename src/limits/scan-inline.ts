import { voidNames } from '../base/html-names.js'
import { denseSplice, lookahead, loosePair, reopenedTag, splice, type State } from './state.js'

/** An escape, or the start of anything that may be costly. */
const syntax =
  /\\.|([`*_~])\1*|<(?=(\/?[a-z][^\s/<>]*))|<[!?]|[[\]|]|(?:\/\/|www\.)[\w.-]*|(?:[!"'),.:;?]|&\w+;){40,}|&/giu

// Each of these is tried at a piece of syntax. None matches what could hide a bracket or a backtick.
const restOfTag = /(?:[^<>"'`[]|"[^"<`[]*"|'[^'<`[]*')*(?:>|$)/y
const restOfLink = /\((?:[^()`[<]|\([^()`[<]*\))*\)/y
/** In a bare URL a backtick opens nothing, and in a table a pipe ends the span. */
const codeSpan = /(`+)(?:[^`|]|\\\|)+\1(?!`)/y
const plainPair = /(\*\*?|__?|~~)(?![\s\p{P}])[^*_~`[\]<|]{0,199}[^*_~`[\]<|\s]\1(?![\w*~])/uy

/** Elements that the end of a paragraph does not close, or that HTML opens again after it. */
const lasting =
  /^([abisu]|big|code|em|font|nobr|small|strike|strong|tt|address|applet|article|aside|blockquote|button|center|d[dlt]|details|dialog|dir|div|fi[eg]\w+|footer|form|h\d|header|hgroup|li|listing|main|marquee|menu|nav|object|[ou]l|pre|search|section|summary|table|template)$/

/** Estimates, from above, what the inline syntax of one line costs. It stops at `maxWork`. */
export function scanInline(state: State, line: string, maxWork: number): void {
  let pipes = 0
  let labelStart = 0
  const matchAt = (pattern: RegExp, index: number) => {
    pattern.lastIndex = index
    return pattern.exec(line)?.[0]
  }
  const readOn = () => {
    state.sure = false
    state.readers++
    state.work += line.length * lookahead
  }
  // parse5 compares each attribute of a tag with all before it.
  const countWords = (part = '>') => {
    const words = part.replace(/"[^"]*"/g, '').split(/[\s/]/).length
    state.work += (words * (state.words += words)) / 4
    if (part.includes('>')) state.words = 0
  }

  state.work += state.readers * line.length * lookahead + state.size * splice
  if (state.words && state.opaque) countWords(line)
  syntax.lastIndex = 0

  for (let match; state.work <= maxWork && (match = syntax.exec(line));) {
    const { 0: mark, 1: run, 2: tag, index } = match
    const pair = run && !/[!-~]/.test(line[index - 1] ?? ' ') && matchAt(plainPair, index)
    const end = syntax.lastIndex
    const at = state.size + index
    const around = (line[index - 1] ?? ' ') + (line[end] ?? ' ')
    // Emphasis splices the events several times.
    state.work += at * splice * (pair ? 8 : 1) + state.marks++ * denseSplice

    if (pair) {
      syntax.lastIndex = index + pair.length
    } else if (run === '`') {
      const code = state.sure && !mayBeInUrl(line, index) && matchAt(codeSpan, index)
      if (code) syntax.lastIndex = index + code.length
      else if (mark[2]) readOn()
      else state.sure = false
    } else if (run) {
      // Not delimiters: `6 * 7`, `~5`, `snake_case`. Nor, while nothing closes it, JSON's `"_id"`.
      const isText =
        !around.trim() || mark === '~' || (run === '_' && /^[\p{L}\d"][\p{L}\d]$/u.test(around))
      if (!isText) state.work += at / 2 + (state.loose += mark.length) * mark.length * loosePair
    } else if (mark === '[') {
      state.work += state.brackets++ * loosePair
      state.label = ''
      labelStart = end
    } else if (mark === ']') {
      const label = index - labelStart < 1000 ? state.label + line.slice(labelStart, index) : ''
      const isPaired = state.sure && state.brackets > 0
      // It walks back to its `[`, and looks through the definitions, of which each line may be one.
      // One with no `[` counts for more, as it is paid again for each token.
      state.work +=
        ((isPaired && labelStart ? index - labelStart : state.brackets ? at : at * 9) +
          state.lines) /
        2
      if (isPaired) state.depth = Math.max(state.depth, state.brackets--)
      if (line[end] === '(' && !matchAt(restOfLink, end)) readOn()

      const key = `[${label.replace(/\s/g, '').toLowerCase().toUpperCase()}`
      if (line[end] === ':' && labelStart < 2) state.defines = key
      else countLabel(state, key, 1, 0)
    } else if (tag) {
      const rest = matchAt(restOfTag, end + tag.length)
      state.sure &&= rest !== undefined
      countWords(rest)
      scanTag(state, tag.toLowerCase(), rest)
    } else if (mark[0] === '<') {
      if (!matchAt(/--[^<>`]*-->/y, end)) readOn()
    } else {
      // A bare URL reads its domain and its trailing punctuation again from each character.
      state.work += mark === '|' ? pipes++ * 4 : mark.length ** 2
    }
  }

  state.label =
    (labelStart ? '' : state.label) + line.slice(labelStart, labelStart + 1000 - state.label.length)
  state.size += line.length
  if (state.defines) countLabel(state, state.defines, 0, line.length)
}

function mayBeInUrl(line: string, index: number): boolean {
  const word = line
    .slice(Math.max(0, index - 80), index)
    .split(/\s/)
    .at(-1)!
  return word.length === 80 || /\/\/|www\./.test(word)
}

function countLabel(state: State, key: string, uses: number, size: number): void {
  const [oldUses, oldSize] = state.labels[key] ?? [0, 0]
  state.labels[key] = [oldUses + uses, oldSize + size]
  state.copied += uses * oldSize + size * oldUses
}

/** Follows how deep HTML nests. Where HTML's rules are intricate, an element is taken to stay open. */
function scanTag(state: State, start: string, rest = ''): void {
  const name = start.replace('/', '')
  let { tags } = state
  // These cannot nest without another element between them, or close the last of their kind.
  const isFlat =
    /^(p|t[dhr]|tbody|option)$/.test(name) || (/^(a|li)$/.test(name) && tags.at(-1) === name)
  const lasts = lasting.test(name)

  if (start !== name) {
    const open = tags.findLastIndex((other) => other === name || lasting.test(other))
    if (state.sure && tags[open] === name) tags = tags.slice(0, open)
  } else if (!(isFlat || voidNames.has(name)) || /svg|math/.test(tags.join())) {
    // In SVG and MathML, HTML's names nest like any others.
    tags = [...tags, !lasts && rest.endsWith('/>') ? '' : name]
  }

  // `/>` closes nothing in HTML. In SVG it does, and such tags come by the hundred, so each counts a fifth.
  const depth = tags.reduce((sum, open) => sum + (open ? 1 : 0.2), 0)
  state.tags = tags
  state.depth = Math.max(state.depth, depth)
  state.work += Math.max(0, depth - 12) * reopenedTag
  state.lasting = state.opaque || lasts ? tags.length : Math.min(state.lasting, tags.length)
}
