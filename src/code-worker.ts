export { code, createCodePlugin } from './plugins/code/code-in-worker.js'
export type { CodeOptions } from './plugins/code/options.js'
