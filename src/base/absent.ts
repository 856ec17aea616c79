/** In a browser's bundle, `imports` in package.json puts this in the place of a part that loads on demand. */
export default undefined
