import { warnOnce } from '../../base/warn.js'

/** Milliseconds in which a component that is loaded on demand has time to render. */
const patience = 2000
const linkOrImage = /^[^`]*?\]\(\S/

/** react-markdown 5 and earlier have these static fields. `memo` puts a component in `type`. */
export function rejectIfTooOld(Component: object): void {
  if ('renderers' in Component && 'uriTransformer' in Component) {
    throw new TypeError(
      'hardmark: react-markdown 5 and earlier cannot be protected. Upgrade to version 9 or later.',
    )
  }
  if ('type' in Component) rejectIfTooOld(Object(Component.type))
}

/** A component that ignores our props shows it by leaving a link unjudged. One in code would prove nothing. */
export function warnIfUnguarded(text: string, guards: { wereUsed: () => boolean }): void {
  if (guards.wereUsed() || !linkOrImage.test(text)) return
  setTimeout(() => guards.wereUsed() || warn(), patience)
}

function warn(): void {
  warnOnce(
    'The wrapped component ignores `components`, `rehypePlugins` and `urlTransform`, so no link ' +
      'or image is blocked. If it renders react-markdown, upgrade that to version 9 or later.',
  )
}
