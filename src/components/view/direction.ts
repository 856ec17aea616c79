import type { Element } from 'hast'

/** So much of a block decides, so that a token costs no more in a long one. */
const sampleLength = 2000

/** The ranges that Unicode keeps for scripts that run from right to left. */
const rightToLeft =
  /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u

const word = /\p{L}[\p{L}\p{M}]*/gu
const url = /(https?:\/\/|www\.)\S+/g
const notProse = new Set(['code', 'kbd', 'pre', 'samp'])

/**
 * The direction of most of the words in a block's prose. The browser goes by the first letter, so it
 * is left to decide only where there is one script, or no majority. In a list it would not see the items.
 */
export function directionOf(block: Element): 'auto' | 'ltr' | 'rtl' {
  let all = ''
  let prose = ''

  function collect(node: Element, isProse: boolean): void {
    for (const child of node.children) {
      if (all.length >= sampleLength) return
      if (child.type === 'element') collect(child, isProse && !notProse.has(child.tagName))
      if (child.type !== 'text') continue
      const text = child.value.slice(0, sampleLength - all.length)
      all += text
      if (isProse) prose += ` ${text}`
    }
  }
  collect(block, true)

  const hasItems = !/^(?:p|h\d|table)$/.test(block.tagName)
  if (!hasItems && (!rightToLeft.test(all) || countWords(all).ltr === 0)) return 'auto'
  const { ltr, rtl } = countWords(prose.replace(url, ''))
  if (ltr === rtl) return 'auto'
  return rtl > ltr ? 'rtl' : 'ltr'
}

function countWords(text: string): { ltr: number; rtl: number } {
  const words = text.match(word) ?? []
  const rtl = words.filter((one) => rightToLeft.test(one)).length
  return { ltr: words.length - rtl, rtl }
}
