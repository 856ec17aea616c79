import { Component, Suspense, type ComponentType, type ContextType, type ReactElement } from 'react'
import { messageOf } from '../../limits/thrown.js'
import { CodeBlock, type CodeRendererProps } from '../controls/blocks.js'
import { MessageContext } from '../controls/message-context.js'

interface OwnFenceProps {
  Renderer: ComponentType<CodeRendererProps>
  fence: CodeRendererProps
  /** Its offsets in the text. */
  start: number
  end: number
}

interface State {
  hasThrown: boolean
  /** What was last tried. */
  tried: readonly unknown[]
}

/** A fence in its own renderer. While that throws, as on half a fence of JSON, it is a block of code. */
export class OwnFence extends Component<OwnFenceProps, State> {
  static override contextType = MessageContext
  declare context: ContextType<typeof MessageContext>
  override state: State = { hasThrown: false, tried: [] }

  static getDerivedStateFromProps({ Renderer, fence }: OwnFenceProps, state: State): State | null {
    const tried = [Renderer, ...Object.values(fence)]
    const isSame = tried.every((value, index) => value === state.tried[index])
    return isSame ? null : { hasThrown: false, tried }
  }

  static getDerivedStateFromError(): Partial<State> {
    return { hasThrown: true }
  }

  override componentDidCatch(error: unknown): void {
    const { fence, start, end } = this.props
    if (fence.isIncomplete) return
    const message = `The renderer of a \`${fence.language}\` fence threw, so it shows as code: ${messageOf(error)}`
    this.context?.report({ reason: 'error', message, start, end })
  }

  override render(): ReactElement {
    const { Renderer, fence } = this.props
    const code = <CodeBlock {...fence} />
    if (this.state.hasThrown) return code
    // The server has no error boundaries. There, React gives the fallback for what throws.
    return (
      <Suspense fallback={code}>
        <Renderer {...fence} />
      </Suspense>
    )
  }
}
