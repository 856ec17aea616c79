'use client'

import { PureComponent, type ReactElement, type ReactNode } from 'react'
import type { Render } from './lasting-renderers.js'

interface CallProps {
  render: Render
  props: Parameters<Render>[0]
}

interface CallState {
  failure: { error: unknown } | undefined
}

/**
 * Shows what `render` gives, and keeps its state when another function takes its place. That one may
 * call other hooks, on which React throws. So this is an error boundary, which mounts it afresh.
 */
export class LastingCall extends PureComponent<CallProps, CallState> {
  override state: CallState = { failure: undefined }
  committed = this.props.render

  static getDerivedStateFromError(error: unknown): CallState {
    return { failure: { error } }
  }

  override componentDidUpdate(): void {
    this.committed = this.props.render
  }

  override componentDidCatch(): void {
    this.setState({ failure: undefined })
  }

  override render(): ReactElement {
    const { failure } = this.state
    // An error that no new function has caused is for the application's own boundary.
    if (failure && this.props.render === this.committed) throw failure.error
    return <Call {...this.props} />
  }
}

function Call({ render, props }: CallProps): ReactNode {
  return render(props)
}
