import { useMemo, type ComponentType, type ReactElement } from 'react'
import type { Options } from '../view/markdown-options.js'
import { findOwnTags } from '../../harden/element-rules.js'
import { remarkAutolinkGuard } from '../../markdown/micromark/autolink-guard.js'
import { resolveLimits, type LimitOptions } from '../../limits/limits.js'
import { findFaults } from '../../limits/scan.js'
import { toWellFormed } from '../../markdown/normalize.js'
import { inHoc } from '../../markdown/plugin-marks.js'
import { check, isFunction, isString } from '../../base/check.js'
import { checkOptions, splitOptions, type HardenOptions } from '../../policy/options.js'
import type { BlockedComponents } from '../view/blocked.js'
import { AfterCommit } from './after-commit.js'
import { remarkDropConstructors } from './drop-constructors.js'
import { createGuards, type Renderers } from './guards.js'
import { isServerComponent } from '../view/is-server-component.js'
import { createLastPlugin } from './last-plugin.js'
import { createQueue } from './queue.js'
import { rejectIfTooOld, warnIfUnguarded } from './unguarded.js'
import { swapStandIns, withStandIns } from '../../limits/stand-ins.js'

declare const process: { env: { NODE_ENV?: string } }

export type HardenProps = HardenOptions & LimitOptions

/** `object` lets any map of the wrapped component's pass. */
type OwnComponents = { components?: (BlockedComponents & object) | null | undefined }

/**
 * Puts the URL policy and the limits on a component that takes react-markdown's props.
 * Its own props pass through, and keep their types.
 */
export function hardenReactMarkdown<Props extends object = Options>(
  Component: ComponentType<Props>,
): (props: Props & HardenProps & OwnComponents) => ReactElement {
  rejectIfTooOld(Object(Component))

  // It has no state and no refs, which a Server Component cannot have.
  return function HardenedMarkdown(given) {
    checkOptions(given)
    const [options, { onBlocked, onRecover, limits, ...props }] = splitOptions(
      given as Options & HardenProps,
    )
    check('onRecover', onRecover, isFunction, 'a function')
    const { children, rehypePlugins, remarkPlugins } = props
    const components: Renderers = { ...props.components }
    const { blockedLink, blockedImage, ...others } = components
    // Our renderers read these from here, so that one which changes remounts no link.
    const indicators = useMemo(() => ({ current: {} as Renderers }), [])
    // oxlint-disable-next-line react/immutability -- a ref, which a Server Component cannot have
    indicators.current = { blockedLink, blockedImage }

    const queue = useMemo(createQueue, [])
    const key = JSON.stringify(options, (_, value) =>
      value instanceof RegExp ? [`${value}`] : value,
    )
    // oxlint-disable-next-line react-hooks/exhaustive-deps -- the key stands for the options' contents
    const guards = useMemo(() => createGuards(options, queue.add, indicators), [key])
    // Each is new when the caller's is, so React mounts them as it would mount those.
    const a = useMemo(() => guards.guard('a', others.a || 'a'), [guards, others.a])
    const img = useMemo(() => guards.guard('img', others.img || 'img'), [guards, others.img])
    const span = useMemo(() => guards.span(others.span || 'span'), [guards, others.span])

    const text = isString(children) ? toWellFormed(children) : ''
    const faults = findFaults(text, resolveLimits(limits), Boolean(remarkPlugins?.length))
    const ownTags = findOwnTags(components)
    const lastPlugin = createLastPlugin((tree) => {
      swapStandIns(tree, text, faults)
      guards.harden(tree, ownTags)
    })
    const guarded: Options = {
      ...props,
      children: text ? withStandIns(text, faults) : children,
      components: {
        ...others,
        ...((blockedLink || blockedImage) && { span }),
        a,
        img,
      } as Options['components'],
      remarkPlugins: [
        ...(remarkPlugins || []),
        remarkAutolinkGuard,
        remarkDropConstructors,
        lastPlugin,
      ],
      rehypePlugins: [
        ...(rehypePlugins || []).flatMap((plugin) => inHoc.get(plugin) ?? [plugin]),
        lastPlugin,
      ],
      allowElement: guards.allowElement(props.allowElement, ownTags),
      urlTransform: guards.urlTransform(props.urlTransform),
    }
    queue.clear()

    return (
      <>
        <Component {...(guarded as Props)} />
        {(onBlocked || onRecover) && <AfterCommit run={() => queue.open(faults, given)} />}
        {process.env.NODE_ENV !== 'production' && !isServerComponent && (
          <AfterCommit run={() => warnIfUnguarded(text, guards)} />
        )}
      </>
    )
  }
}
