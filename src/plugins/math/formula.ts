// Whether what stands between two delimiters reads as a formula.

const command = /\\[a-zA-Z]/
/** A command with its text, as `\text{per day}`, whose words are no prose. */
const commands = /\\[a-zA-Z]+(?:\{[^{}]*\})?/g
/** `x^2`, `a_1` and `_2`, but not `my_name`. */
const script = /\^|(?:^|[^a-zA-Z])[a-zA-Z]?_[\w{]|_\{/
/** `a = b` or `2+x`. */
const relation = /[\w)\]}|!] *[=<>+*×·≤≥≠≈] *[-\w([{|]/
/** Three or more letters in lower case, or any of a script with no spaces. */
const word = /[A-Z]?[a-z]{3,}|[\u3040-\u9FFF\uAC00-\uD7AF]+/g
const functionName = /^(?:(?:arc)?(?:sin|cos|tan)h?|log|exp|lim|max|min|gcd|mod|det|sqrt|abs)$/
/** Small words that join two prices or two variables in a sentence. */
const joiningWord = /(?:^|[\s,])(?:and|or|to|for|the|is|of|in|at|per|vs|with|from)(?:[\s,.]|$)/

/** It ends where its last operand should be, as the `5-` of `$5-$10` does. */
const danglingEnd = /[-–−~+*×÷·/=≈<>≤≥→:,;.(["']$/
/** It starts where an operand should have ended, as the `) and (` of `($) and ($)` does. */
const danglingStart = /^[),;:/=*]|^[-–~+] /
/** `$(pwd)`, `${HOME}` and `$PATH`. */
const shellStart = /^(?:\([a-z]{2,}[ )]|\{\w+[}:]|[A-Z][A-Z_]{2,}\b)/

/** It ends in the column of a cell such as `D$1`, and has nothing that only TeX has. */
const endsInColumn = /^[^\\_{}]*(?:^|[^a-zA-Z\\_{}])[A-Z]{1,3}$/

export interface Dollars {
  tex: string
  /** The characters outside them, or a space. */
  before: string
  /** Whether a number and a space stand before the first. */
  followsNumber: boolean
  after: string
}

export function isFormula({ tex, before, followsNumber, after }: Dollars): boolean {
  const body = tex.trim()
  const spaces = Number(tex.startsWith(' ')) + Number(tex.endsWith(' '))
  const isDangling = danglingEnd.test(body)
  // The second dollar opens the next price or variable.
  if (!body || (isDangling && (spaces === 1 || /[\w({]/.test(after)))) return false
  const areBeforeNumbers = /^\d/.test(tex) && /^\d/.test(after) && /\s/.test(body)
  const areAfterNumbers =
    followsNumber && /\s\d[\d.,]* $/.test(tex) && !/[\\^_]|\b[a-z]\b(?! \d)/.test(tex)
  const isInCell = /\d/.test(after) && endsInColumn.test(tex)
  if (areBeforeNumbers || areAfterNumbers || isInCell) return false
  if (command.test(body)) return !(spaces > 0 && readsAsProse(body))

  if (body.includes('"') || (shellStart.test(body) && /[\w({]/.test(after))) return false
  const words = wordsIn(body)
  const isInWord = /\w/.test(before) || /[a-z\d]/i.test(after)
  if (spaces === 0 && !isInWord) {
    const isPrice =
      /^\d/.test(body) && (isDangling || (words > 0 && !script.test(body) && !relation.test(body)))
    return !isPrice && !(danglingStart.test(body) && words > 0) && body !== ')('
  }

  // With spaces or neighbours, dollars are prose unless the text says otherwise.
  if (isDangling || danglingStart.test(body) || joiningWord.test(body)) return false
  if (spaces === 2) return words === 0 || (hasSign(body) && words <= 3)
  if (hasSign(body)) return words === 0
  // `$n$th`, but not the cell `$A$1`.
  return spaces === 0 && /^[a-z]$/i.test(body) && !/\w/.test(before) && /[a-z]/.test(after)
}

/** Whether text is a sentence: several words outside any command, and little else. */
export function readsAsProse(text: string): boolean {
  const words = wordsIn(text)
  return hasSign(text) ? words >= 4 && joiningWord.test(text.replace(commands, '')) : words >= 2
}

/** Whether text in a sentence can be nothing but a formula, unlike `1`, `cs.LG` or `citation needed`. */
export function isPlainlyFormula(tex: string): boolean {
  const isPadded = /^\s+\S/.test(tex) && /\s$/.test(tex) && wordsIn(tex) === 0
  return (
    hasSign(tex.replaceAll('\\_', '')) ||
    isPadded ||
    /^[a-z]\(.*\)$|\b[a-z\d] [-/] [a-z\d]\b/.test(tex)
  )
}

/** Whether what two `$$` hold in a sentence is the words between two ratings, as in `$$ or $$$`. */
export function isBetweenRatings(tex: string): boolean {
  if (hasSign(tex)) return false
  return !/[\p{L}\p{N}]/u.test(tex) || joiningWord.test(tex) || (wordsIn(tex) > 0 && /\s/.test(tex))
}

function hasSign(text: string): boolean {
  return command.test(text) || script.test(text) || relation.test(text)
}

export function wordsIn(text: string): number {
  const words = text.replace(commands, ' ').match(word) ?? []
  return words.filter((one) => !functionName.test(one)).length
}
