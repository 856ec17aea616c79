export { createMathPlugin, math } from './plugins/math/math.js'
export type { MathOptions } from './plugins/math/math.js'
