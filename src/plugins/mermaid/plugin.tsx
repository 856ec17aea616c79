import type { ReactElement } from 'react'
import { check, isRecord, isString } from '../../base/check.js'
import type { CodeRendererProps } from '../../components/controls/blocks.js'
import type { MermaidPlugin } from '../../components/view/appearance.js'
import { DiagramBlock } from './diagram-block.js'
import { createDrawer } from './draw.js'
import type { DrawSvg } from './load.js'

export interface MermaidOptions {
  /** The light and the dark theme, by the names that Mermaid has for them. */
  themes?: readonly [light: string, dark: string] | undefined
}

export function createPlugin(options: MermaidOptions, load: () => Promise<DrawSvg>): MermaidPlugin {
  check('options', options, isRecord, 'an object')
  const { themes = ['default', 'dark'] } = options
  const isPair = (value: unknown) =>
    Array.isArray(value) && value.length === 2 && value.every(isString)
  check('themes', themes, isPair, 'a light and a dark theme, as in ["neutral", "dark"]')
  const drawer = createDrawer({ light: themes[0], dark: themes[1] }, load)

  function Diagram(props: CodeRendererProps): ReactElement {
    return <DiagramBlock fence={props} drawer={drawer} />
  }
  return { name: 'mermaid', Diagram }
}
