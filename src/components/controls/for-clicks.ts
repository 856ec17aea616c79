import { readPage } from '../copy/read-page.js'
import { tableToCsv, tableToHtml, tableToMarkdown } from '../copy/table-text.js'
import { fileNameFor } from './file-name.js'

/** What only a download, or the copy of a table, needs. */
export default { fileNameFor, readPage, tableToCsv, tableToHtml, tableToMarkdown }
