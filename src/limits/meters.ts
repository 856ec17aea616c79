import { createFences } from './fences.js'
import { createLiteral } from './literal-tags.js'
import { createBrackets } from './meters/brackets.js'
import { createContainers } from './meters/containers.js'
import { createDelimiters } from './meters/delimiters.js'
import { createHtml, endParagraph } from './meters/html.js'
import { createParagraph } from './meters/paragraph.js'
import { createPluginBlocks } from './meters/plugin-blocks.js'
import { copyReferences, createReferences, endDefinition } from './meters/references.js'
import { createTables } from './meters/tables.js'

// Each meter follows one kind of cost, and only its own module changes it. Time is estimated in
// steps. One step is one token that micromark walks back over, about 15 ns, and each weight was
// measured against that.

export type Meters = ReturnType<typeof createMeters>

/** The estimated parser steps and nesting depth of some text. */
export interface Cost {
  steps: number
  depth: number
}

/** What the parser reads besides CommonMark. */
export interface Dialect {
  hasTables: boolean
  pluginSign: RegExp | undefined
}

export function createMeters({ hasTables, pluginSign }: Dialect) {
  return {
    fences: createFences(),
    literal: createLiteral(),
    containers: createContainers(),
    tables: createTables(hasTables),
    pluginBlocks: createPluginBlocks(pluginSign),
    html: createHtml(),
    references: createReferences(),
    // These three start afresh with each paragraph, heading or row.
    paragraph: createParagraph(),
    delimiters: createDelimiters(),
    brackets: createBrackets(),
  }
}

export function copyMeters(meters: Meters): Meters {
  return {
    fences: { ...meters.fences },
    literal: { ...meters.literal },
    containers: { ...meters.containers },
    tables: { ...meters.tables },
    pluginBlocks: { ...meters.pluginBlocks },
    html: { ...meters.html },
    references: copyReferences(meters.references),
    paragraph: { ...meters.paragraph },
    delimiters: { ...meters.delimiters },
    brackets: { ...meters.brackets },
  }
}

export function startParagraph(meters: Meters): void {
  meters.paragraph = createParagraph()
  meters.delimiters = createDelimiters()
  meters.brackets = createBrackets()
  endParagraph(meters.html)
  endDefinition(meters.references)
}

/** Saves the totals of the message, and gives a function that restores them if a block is skipped. */
export function saveTotals({
  html,
  pluginBlocks,
  tables,
  references,
}: Meters): (meters: Meters) => void {
  const [{ open }, { missing }, { copied }] = [html, tables, references]
  const directives = pluginBlocks.open
  return (meters) => {
    meters.pluginBlocks.open = directives
    meters.html.open = open
    meters.tables.missing = missing
    meters.references.copied = copied
  }
}
