import { Component, type ReactNode } from 'react'

/** Looks at the page, and may give a function that puts something back. */
type Note = () => (() => void) | undefined

/** Calls `note` just before React changes the page, and its result just after. No hook can do the first. */
export class AcrossCommit extends Component<{ note: Note; children: ReactNode }> {
  override getSnapshotBeforeUpdate(): ReturnType<Note> | null {
    return this.props.note() ?? null
  }

  override componentDidUpdate(_props: unknown, _state: unknown, restore?: () => void): void {
    restore?.()
  }

  override render(): ReactNode {
    return this.props.children
  }
}
