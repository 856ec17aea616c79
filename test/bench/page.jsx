import { preloadHtml } from 'hardmark'
import { preloadMath } from 'hardmark/math'
import { measureOffScreen } from './off-screen.jsx'
import { onScreen } from './on-screen.jsx'

// The other libraries have their parsers and KaTeX from the start.
const preloaded = Promise.all([preloadHtml(), preloadMath()])

Object.assign(window, { measureOffScreen, onScreen, preloaded })
