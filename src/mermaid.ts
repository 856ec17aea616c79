export { createMermaidPlugin, mermaid } from './plugins/mermaid/mermaid.js'
export type { MermaidOptions } from './plugins/mermaid/plugin.js'
