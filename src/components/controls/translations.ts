import type { Options } from 'mdast-util-to-hast'
import type { Describe } from '../../harden/indicator.js'

const firstWords = {
  /** Follows the text of a refused link, and is its tooltip. */
  blockedLink: '[blocked]',
  blockedLinkTitle: 'Blocked URL: {url}',
  blockedImage: '[Image blocked: {alt}]',
  /** Stands in for the alt text of a refused image that has none. */
  noDescription: 'No description',
  copyCode: 'Copy code',
  copyTableAsMarkdown: 'Copy table as markdown',
  copyTableAsCsv: 'Copy table as CSV',
  /** Short labels beside the icons of the two table buttons. */
  tableFormatMarkdown: 'Markdown',
  tableFormatCsv: 'CSV',
  copied: 'Copied',
  copyFailed: 'Could not copy',
  /** Names of a task's checkbox. */
  taskDone: 'Done',
  taskOpen: 'Not done',
  footnotes: 'Footnotes',
  backToReference: 'Back to reference {number}',
  /** Title, text and buttons of the link dialog. */
  openExternalLink: 'Open this link?',
  externalLinkWarning: 'It leads to',
  openLink: 'Open link',
  close: 'Cancel',
}

/** A program may have a whole `Translations` without these, so in that type they are optional. */
const laterWords = {
  downloadCode: 'Download code',
  downloadTableAsMarkdown: 'Download table as markdown',
  downloadTableAsCsv: 'Download table as CSV',
  /** The text alternative of a diagram. */
  diagram: 'Diagram: {text}',
  copyDiagram: 'Copy diagram source',
  downloadDiagram: 'Download diagram as SVG',
  showDiagramSource: 'Show source',
  enlargeDiagram: 'View larger',
  closeDiagram: 'Close',
  /** The titles of alerts. */
  alertNote: 'Note',
  alertTip: 'Tip',
  alertImportant: 'Important',
  alertWarning: 'Warning',
  alertCaution: 'Caution',
}

export const defaultTranslations = /* @__PURE__ */ Object.assign({}, firstWords, laterWords)

export type Translations = typeof firstWords & Partial<typeof laterWords>
export type Words = typeof defaultTranslations

export function resolveWords(given: Partial<Translations> | undefined): Words {
  const own = Object.entries(given ?? {}).filter(([, text]) => text !== undefined)
  return { ...defaultTranslations, ...Object.fromEntries(own) }
}

export function describeIn(words: Words): Describe {
  return (kind, url, alt) =>
    kind === 'link'
      ? [` ${words.blockedLink}`, words.blockedLinkTitle.replace('{url}', () => url)]
      : [words.blockedImage.replace('{alt}', () => alt || words.noDescription)]
}

export function footnotesIn(words: Words): Options {
  return {
    footnoteLabel: words.footnotes,
    footnoteBackLabel: (index, use) =>
      words.backToReference.replace('{number}', `${index + 1}${use > 1 ? `-${use}` : ''}`),
  }
}
