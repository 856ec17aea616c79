import type { Options } from 'mdast-util-to-hast'
import type { Describe } from '../../harden/indicator.js'

export const defaultTranslations = {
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
  /** The name of a citation, which its title and host follow. */
  citation: 'Source {number}',
  footnotes: 'Footnotes',
  backToReference: 'Back to reference {number}',
  /** Title, text and buttons of the link dialog. */
  openExternalLink: 'Open this link?',
  externalLinkWarning: 'It leads to',
  openLink: 'Open link',
  close: 'Cancel',
  downloadCode: 'Download code',
  downloadTableAsMarkdown: 'Download table as markdown',
  downloadTableAsCsv: 'Download table as CSV',
  /** Short labels beside the icons of those two. */
  tableFileMarkdown: 'Save .md',
  tableFileCsv: 'Save .csv',
  wrapCode: 'Wrap long lines',
  /** The button of a block that collapses. */
  expandCode: 'Show {count} more lines',
  expandCodeByOne: 'Show 1 more line',
  collapseCode: 'Show fewer lines',
  enlargeTable: 'View larger',
  closeTable: 'Close',
  /** The names of blocks that scroll. */
  codeRegion: 'Code',
  tableRegion: 'Table',
  formulaRegion: 'Formula',
  /** The titles of alerts. */
  alertNote: 'Note',
  alertTip: 'Tip',
  alertImportant: 'Important',
  alertWarning: 'Warning',
  alertCaution: 'Caution',
}

/** The Mermaid plugin fills these in, so that only its users bundle them. */
export const diagramTranslations = {
  /** The text alternative of a diagram. */
  diagram: 'Diagram: {text}',
  diagramRegion: 'Diagram',
  copyDiagram: 'Copy diagram source',
  downloadDiagram: 'Download diagram as SVG',
  showDiagramSource: 'Show source',
  enlargeDiagram: 'View larger',
  closeDiagram: 'Close',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  zoomToFit: 'Zoom to fit',
}

export type DiagramTranslations = typeof diagramTranslations
export type Translations = typeof defaultTranslations & Partial<DiagramTranslations>

export function resolveTranslations(given: Partial<Translations> | undefined): Translations {
  const own = Object.entries(given ?? {}).filter(([, text]) => text !== undefined)
  return { ...defaultTranslations, ...Object.fromEntries(own) }
}

export function describeIn(translations: Translations): Describe {
  return (kind, url, alt) =>
    kind === 'link'
      ? [` ${translations.blockedLink}`, translations.blockedLinkTitle.replace('{url}', () => url)]
      : [translations.blockedImage.replace('{alt}', () => alt || translations.noDescription)]
}

export function footnotesIn(translations: Translations): Options {
  return {
    footnoteLabel: translations.footnotes,
    footnoteBackLabel: (index, use) =>
      translations.backToReference.replace('{number}', `${index + 1}${use > 1 ? `-${use}` : ''}`),
  }
}
