import { Component, type ReactNode } from 'react'

interface Props {
  options: object
  children: ReactNode
}

interface State {
  options?: object
  error?: Error | undefined
}

/** Shows the message for a wrong option, until the options change. A half-typed one is often wrong. */
export class OptionErrors extends Component<Props, State> {
  state: State = {}

  static getDerivedStateFromProps({ options }: Props, state: State): State | null {
    return options === state.options ? null : { options, error: undefined }
  }

  static getDerivedStateFromError(error: Error): State {
    return { error }
  }

  render() {
    return this.state.error ? <p role="alert">{this.state.error.message}</p> : this.props.children
  }
}
