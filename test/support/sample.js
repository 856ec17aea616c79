import { createRandom } from './workloads.js'

// CI runs a seeded sample of the slow tests, and `npm run test:release` all of them.

export const isWhole = process.env.SUITE === 'whole'
const share = 8

/** One entry from each run of eight. */
export function sample(list) {
  const random = createRandom(list.length)
  let chosen
  return list.filter((_, index) => {
    if (index % share === 0) chosen = index + random(Math.min(share, list.length - index))
    return isWhole || index === chosen
  })
}

/** How many times to try a property. */
export const runs = (whole) => (isWhole ? whole : Math.ceil(whole / share))
