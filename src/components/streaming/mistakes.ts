import type { Recovery } from '../../limits/limits.js'
import { warnOnce } from '../../base/warn.js'
import { warnOfDropped } from '../../markdown/stages/dropped-elements.js'

/** Keys of `components` that are not the names of elements. */
const otherKeys = ['inlineCode', 'blockedLink', 'blockedImage', 'citation']

export function warnOfIdleRenderers(keys: Iterable<string>, elements: readonly string[]): void {
  for (const key of keys)
    if (!elements.includes(key) && !otherKeys.includes(key)) warnOfDropped(key)
}

/** Stands in for `onRecover`. A limit is the message's doing, but an error is the application's. */
export function warnOfError({ reason, message }: Recovery): void {
  if (reason === 'error') warnOnce(message)
}
