export { createMathPlugin, math } from './plugins/math/math.js'
export { preloadMath } from './plugins/math/typesetter.js'
export type { MathOptions } from './plugins/math/math.js'
