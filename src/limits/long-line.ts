// To scan a long live line again for each token would be quadratic. Only punctuation can be costly,
// and a little of it can do no harm, so the line is scanned again when enough has arrived.

/** A shorter line is scanned whole. A longer one is looked at in whole steps. */
export const longLine = 4096
export const lineStep = 256
const maxUnscanned = 128

/** Any but those of base64 and of URL escapes. A `-` or `+` counts where it may start an item. */
const punctuation = /[^\p{L}\p{N} /=%+-]|[-+](?![\w/+=-])/gu

/** Makes a function that says how much of a growing line to scan. That depends on the line alone. */
export function createScanLength(): (line: string) => number {
  let counted = longLine
  let length = longLine
  let unscanned = 0

  return (line) => {
    for (; counted + lineStep <= line.length; counted += lineStep) {
      unscanned += line.slice(counted, counted + lineStep).match(punctuation)?.length ?? 0
      if (unscanned < maxUnscanned) continue
      length = counted + lineStep
      unscanned = 0
    }
    return length
  }
}
