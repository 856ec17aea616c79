import bundled from '#for-clicks'
import { OnDemand } from '../../base/on-demand.js'

/** It loads once a table with copy buttons is on the page, or for a download. */
export const clickTools = /* @__PURE__ */ new OnDemand(bundled, () => import('./for-clicks.js'))
