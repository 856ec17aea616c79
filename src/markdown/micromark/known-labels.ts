import type { Rule } from './rule.js'
import { choose, startingAt, toConstruct } from './steps.js'

/** Keyed by the identifier in upper case. */
type Labels = ReadonlyMap<string, unknown>

/** Tells the parser of the definitions that stand outside its text, before it looks at a bracket. */
export function knownLabels(links: Labels, notes: Labels): Rule {
  const tell = choose(({ context }) => {
    const parser = context.parser as { defined: string[]; gfmFootnotes?: string[] }
    widen(parser.defined, links)
    widen((parser.gfmFootnotes ??= []), notes)
    return undefined
  })
  return { tokens: { text: startingAt('[]', toConstruct(tell)) } }
}

function widen(own: string[], others: Labels): void {
  own.includes = (label) => others.has(label) || own.indexOf(label) >= 0
}
