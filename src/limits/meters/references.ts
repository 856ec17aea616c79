// References. Each use of a label copies its definition's URL into the output, so a long `[a]: …` and
// thousands of `[a]`, in either order, make gigabytes.

export interface References {
  /** For each label, its uses and the characters in its definitions. */
  labels: Record<string, [uses: number, size: number]>
  /** The label that this paragraph may define. All its further lines count as that definition. */
  defining: string | undefined
  /** Characters copied, in the message. */
  copied: number
  /** Characters in the longest definition. */
  longest: number
}

export function createReferences(): References {
  return { labels: {}, defining: undefined, copied: 0, longest: 0 }
}

/** The copy's labels inherit from the original's, so it costs the same however many there are. */
export function copyReferences(references: References): References {
  return { ...references, labels: Object.create(references.labels) }
}

export function countUse(references: References, label: string): void {
  count(references, keyOf(label), 1, 0)
}

export function startDefinition(references: References, label: string): void {
  references.defining = keyOf(label)
}

export function endDefinition(references: References): void {
  references.defining = undefined
}

export function countDefinitionLine(references: References, line: string): void {
  if (references.defining) count(references, references.defining, 0, line.length)
}

function count(references: References, key: string, uses: number, size: number): void {
  const [oldUses, oldSize] = references.labels[key] ?? [0, 0]
  references.labels[key] = [oldUses + uses, oldSize + size]
  references.longest = Math.max(references.longest, oldSize + size)
  references.copied += uses * oldSize + size * oldUses
}

/** Labels that the parser takes for one have one key. The bracket keeps it from naming a member. */
function keyOf(label: string): string {
  return `[${label.replace(/\s/g, '').toLowerCase().toUpperCase()}`
}
