import { measureOffScreen } from './off-screen.jsx'
import { onScreen } from './on-screen.jsx'

Object.assign(window, { measureOffScreen, onScreen })
