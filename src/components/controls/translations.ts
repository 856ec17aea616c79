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
  footnotes: 'Footnotes',
  backToReference: 'Back to reference {number}',
  /** Title, text and buttons of the link dialog. */
  openExternalLink: 'Open this link?',
  externalLinkWarning: 'It leads to',
  openLink: 'Open link',
  close: 'Cancel',
}

export type Translations = typeof defaultTranslations

export function resolveWords(given: Partial<Translations> | undefined): Translations {
  const own = Object.entries(given ?? {}).filter(([, text]) => text !== undefined)
  return { ...defaultTranslations, ...Object.fromEntries(own) }
}

export function describeIn(words: Translations): Describe {
  return (kind, url, alt) =>
    kind === 'link'
      ? [` ${words.blockedLink}`, words.blockedLinkTitle.replace('{url}', () => url)]
      : [words.blockedImage.replace('{alt}', () => alt || words.noDescription)]
}

export function footnotesIn(words: Translations): Options {
  return {
    footnoteLabel: words.footnotes,
    footnoteBackLabel: (index, use) =>
      words.backToReference.replace('{number}', `${index + 1}${use > 1 ? `-${use}` : ''}`),
  }
}
