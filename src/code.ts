export { code, createCodePlugin } from './plugins/code.js'
export type { CodeOptions } from './plugins/code.js'
