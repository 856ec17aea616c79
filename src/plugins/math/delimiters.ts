export const closers: Record<string, string> = { $: '$', $$: '$$', '\\(': '\\)', '\\[': '\\]' }

/** The environments of KaTeX that are maths wherever they stand. */
const environments = [
  'align',
  'alignat',
  'aligned',
  'array',
  'cases',
  'equation',
  'gather',
  'gathered',
  '[bBpvV]?matrix',
  'split',
]

/** `\begin{align*}`. The group is its name. */
export const environmentStart = new RegExp(
  String.raw`\\begin\{((?:${environments.join('|')})\*?)\}`,
)

export const boxStart = '\\boxed{'

/** The TeX of a formula, if it is closed. An environment or a box is its own delimiter. */
export function unwrap(source: string): { tex: string | undefined; isDisplay: boolean } {
  const opener = /^(\$\$?|\\[([])/.exec(source)?.[0]
  if (!opener) {
    const name = source.startsWith(boxStart) ? undefined : environmentStart.exec(source)?.[1]
    const isOpen = name !== undefined && !source.endsWith(`\\end{${name}}`)
    return { tex: isOpen ? undefined : source, isDisplay: name !== undefined }
  }
  const isClosed = source.length > 2 * opener.length && source.endsWith(closers[opener]!)
  return {
    tex: isClosed ? source.slice(opener.length, -opener.length) : undefined,
    isDisplay: opener === '$$' || opener === '\\[',
  }
}
