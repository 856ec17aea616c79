import { createPipeline as create } from '../../src/markdown/pipeline.js'
import { htmlParser } from '../../src/markdown/html-parser.js'
import { ownHtml } from '../../src/markdown/own-html.js'

/** A pipeline as the main entry makes it. */
export const createPipeline = (options = {}) => create(options, { ...ownHtml, parser: htmlParser })
