import { createFences, type Fences } from './fences.js'
import { createBrackets, type Brackets } from './meters/brackets.js'
import { createContainers, type Containers } from './meters/containers.js'
import { createDelimiters, type Delimiters } from './meters/delimiters.js'
import { createHtml, endParagraph, type Html } from './meters/html.js'
import { createParagraph, type Paragraph } from './meters/paragraph.js'
import {
  copyReferences,
  createReferences,
  endDefinition,
  type References,
} from './meters/references.js'
import { createTables, type Tables } from './meters/tables.js'

// Each meter follows one kind of cost, and only its own module changes it. Time is estimated in
// steps. One step is one token that micromark walks back over, about 15 ns, and each weight was
// measured against that.

export interface Meters {
  fences: Fences
  containers: Containers
  tables: Tables
  html: Html
  references: References
  // These three start afresh with each paragraph, heading or row.
  paragraph: Paragraph
  delimiters: Delimiters
  brackets: Brackets
}

/** What the meters say of some text. */
export interface Cost {
  steps: number
  depth: number
}

/** The counts that a block adds to for the rest of the message. */
export interface Totals {
  openHtml: Html['open']
  missingCells: number
  copiedCharacters: number
}

export function createMeters(readsTables: boolean): Meters {
  return {
    fences: createFences(),
    containers: createContainers(),
    tables: createTables(readsTables),
    html: createHtml(),
    references: createReferences(),
    paragraph: createParagraph(),
    delimiters: createDelimiters(),
    brackets: createBrackets(),
  }
}

export function copyMeters(meters: Meters): Meters {
  return {
    fences: { ...meters.fences },
    containers: { ...meters.containers },
    tables: { ...meters.tables },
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

export function totalsOf({ html, tables, references }: Meters): Totals {
  return { openHtml: html.open, missingCells: tables.missing, copiedCharacters: references.copied }
}

/** Takes back what a block has added, as the parser will not be given it. */
export function restoreTotals(meters: Meters, totals: Totals): void {
  meters.html = { ...meters.html, open: totals.openHtml }
  meters.tables = { ...meters.tables, missing: totals.missingCells }
  meters.references = { ...meters.references, copied: totals.copiedCharacters }
}
