import { createPipeline as create } from '../../src/markdown/pipeline.js'
import { htmlParser } from '../../src/markdown/stages/raw.js'

/** A pipeline as the main entry makes it. */
export const createPipeline = (options = {}) => create(options, htmlParser)
