import { createPipeline as create } from '../../src/markdown/pipeline.js'
import { htmlSupport } from '../../src/markdown/html-support.js'

/** A pipeline as the main entry makes it. */
export const createPipeline = (options = {}) => create(options, htmlSupport)
