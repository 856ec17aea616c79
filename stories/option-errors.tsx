import type { HardenOptions } from 'hardmark'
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
    if (this.state.error) return <p role="alert">{this.state.error.message}</p>
    return this.props.children
  }
}

/** Says why a bare host in an allowlist does nothing. The library warns only in the console. */
export function BareHosts({ options }: { options: HardenOptions }) {
  const hosts = [options.allowedLinkPrefixes, options.allowedImagePrefixes]
    .flat()
    .filter((entry) => typeof entry === 'string' && /^[\w*-]+\.[\w.-]+(?:\/|$)/.test(entry))
  return hosts.map((host, index) => (
    <p key={index} role="status" className="plan">
      <code>{String(host)}</code> has no scheme, so it is not read as a host. Write{' '}
      <code>https://{String(host)}</code>.
    </p>
  ))
}
