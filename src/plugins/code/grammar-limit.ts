/** Languages in one message. Each is a download, and up to a second to compile. */
const maxGrammars = 32

/** For each message, its grammars and the blocks that use each. */
const inUse = new WeakMap<object, Map<object, Set<AbortSignal>>>()

/** Says whether a message has room for a grammar. If so, a block holds it until `block` is aborted. */
export function claimGrammar(message: object, grammar: object, block: AbortSignal): boolean {
  const grammars = inUse.get(message) ?? new Map<object, Set<AbortSignal>>()
  if (!grammars.has(grammar) && grammars.size >= maxGrammars) return false

  const blocks = grammars.get(grammar) ?? new Set()
  inUse.set(message, grammars.set(grammar, blocks.add(block)))
  block.addEventListener('abort', () => {
    if (blocks.delete(block) && blocks.size === 0) grammars.delete(grammar)
  })
  return true
}
