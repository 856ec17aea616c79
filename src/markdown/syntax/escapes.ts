import type { Streaming } from './syntax.js'

/** `&amp` with no semicolon yet. No name is longer than this. */
export const openReference = /&#?\w{0,31}/
const onlyOpenReference = new RegExp(`^${openReference.source}$`)

/** Backslash escapes and character references, which micromark reads. */
export const escapes: Streaming = {
  unfinished: [
    { at: '\\', test: (rest) => rest === '\\', shows: 'nothing' },
    { at: '&', test: (rest) => onlyOpenReference.test(rest), shows: 'nothing' },
  ],
}
