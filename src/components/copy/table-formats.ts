import { tableToCsv, tableToHtml, tableToMarkdown } from './table-text.js'

export default { markdown: tableToMarkdown, csv: tableToCsv, html: tableToHtml }
