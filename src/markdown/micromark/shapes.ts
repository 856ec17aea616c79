import type { Construct } from 'micromark-util-types'
import type { AnyNode } from '../nodes.js'
import { disguise } from './disguise.js'
import { characterOf } from './place.js'
import type { BlockName, InlineName, Passage, Place, ReadLine, Rule } from './rule.js'
import * as steps from './steps.js'

// The functions with which a syntax makes its rules, without knowing how micromark works.

/** At one of the characters `at`, the text that `find` gives is shown as written. */
export function keepAsText(at: string, find: (place: Place) => string | undefined): Rule {
  return inline(at, (place) => {
    const written = find(place)
    return written ? steps.span('data', written.length) : undefined
  })
}

/** At one of the characters `at`, the text that `find` gives becomes a node. A matcher may span lines. */
export function readAsNode(
  at: string,
  find: (place: Place) => string | steps.Matcher | undefined,
  make: steps.MakeNode,
): Rule {
  return inline(at, (place) => {
    const found = find(place)
    if (!found) return undefined
    const isText = typeof found === 'string'
    return steps.node(make, isText ? steps.span('hardmarkText', found.length) : steps.take(found))
  })
}

function inline(at: string, decide: (place: Place) => steps.Step | undefined): Rule {
  const previous = at === '`' ? steps.startsRunOfBackticks : undefined
  const construct = steps.toConstruct(steps.choose(decide), { previous })
  return { tokens: { text: steps.startingAt(at, construct) } }
}

/** A block does not start where `test` says so. */
export function refuse(name: BlockName, test: (place: Place) => boolean): Rule {
  return wrap(name, (place, original) => (test(place) ? undefined : steps.run(original)))
}

/** A block sees its lines as the function from `read` gives them. Its content is still what was written. */
export function readLinesAs(name: BlockName, read: (place: Place) => ReadLine | undefined): Rule {
  return { changes: name, read }
}

/** Gets each character in turn, and says whether to end before it. */
export type EndsBefore = (character: string, offset: number) => boolean

/** A bare URL or a link ends where the function from `start` says, as it would before a space. */
export function endEarly(name: InlineName, start: (place: Place) => EndsBefore | undefined): Rule {
  return wrap(name, (place, original) => {
    const endsBefore = start(place)
    if (!endsBefore) return steps.run(original)
    /** The construct looks ahead and comes back, and each character must count once. */
    let furthest = -1
    let end: number | undefined
    return disguise(original, (code) => {
      const { offset } = place.context.now()
      if (offset > furthest && endsBefore(characterOf(code), offset)) end ??= offset
      furthest = Math.max(furthest, offset)
      return offset === end ? ' '.charCodeAt(0) : code
    })
  })
}

/** In the range that `find` gives, a link sees letters for spaces, backslashes and closing brackets. */
export function readAsLetters(
  name: InlineName,
  find: (place: Place) => [start: number, end: number] | undefined,
): Rule {
  return wrap(name, (place, original) => {
    const range = find(place)
    if (!range) return steps.run(original)
    return disguise(original, (code) => {
      const { offset } = place.context.now()
      const isHidden = offset >= range[0] && offset < range[1] && ' \\]'.includes(characterOf(code))
      return isHidden ? 'x'.charCodeAt(0) : code
    })
  })
}

/** Once the text is parsed, `change` may change each block, row and cell in place. */
export function reshape(change: (block: AnyNode, passage: Passage) => void): Rule {
  return { reshape: change }
}

export function wrap(
  changes: BlockName | InlineName,
  decide: (place: Place, original: Construct) => steps.Step | undefined,
): Rule {
  const step = (original: Construct) => steps.choose((place) => decide(place, original))
  return { changes, wrap: (original) => steps.toConstruct(step(original), original) }
}
