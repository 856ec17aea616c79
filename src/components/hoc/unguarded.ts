import { warnOnce } from '../../base/warn.js'

/** Milliseconds in which a component that is loaded on demand has time to render. */
const patience = 2000
const linkOrImage = /^[^`]*?\]\(\S/

function warn(): void {
  warnOnce(
    'The wrapped component ignores `components`, `rehypePlugins` and `urlTransform`, so no link ' +
      'or image is blocked. If it is react-markdown, upgrade to version 9 or later.',
  )
}

/** react-markdown 5 and earlier have their renderers as a static field. `memo` puts a component in `type`. */
export function warnIfTooOld(Component: object): void {
  if ('renderers' in Component) warn()
  else if ('type' in Component) warnIfTooOld(Object(Component.type))
}

/** Any other component shows it by leaving a link unjudged. One in code would prove nothing. */
export function warnIfUnguarded(text: string, guards: { wereUsed: () => boolean }): void {
  if (guards.wereUsed() || !linkOrImage.test(text)) return
  setTimeout(() => guards.wereUsed() || warn(), patience)
}
