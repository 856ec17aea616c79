export { code, createCodePlugin } from './plugins/code/code.js'
export type { CodeOptions } from './plugins/code/options.js'
