import bundled from '#table-writers'
import { OnDemand } from '../../base/on-demand.js'

/** Only a click needs these, so they load once a table with buttons is on the page. */
export const tableWriters = /* @__PURE__ */ new OnDemand(
  bundled,
  () => import('../copy/table-formats.js'),
)
