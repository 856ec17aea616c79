import type { Root } from 'hast'
import type { Schema } from 'hast-util-sanitize'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import { userPrefix } from '../../harden/attribute-rules.js'
import { eachElement } from '../../base/each-element.js'
import { harden } from '../../harden/harden.js'
import { chatDefaults, type HardenOptions } from '../../policy/options.js'
import { htmlParser } from '../html-parser.js'
import { createFragmentLinker } from './link-fragments.js'
import { inHoc, ownSchemas } from '../plugin-marks.js'
import { defaultSanitizeSchema } from './schema.js'

/** Lets through the schemes that `harden` does by default, yet is safe in a pipeline that lacks it. */
const standaloneSchema: Schema = withOurSchemes(defaultSanitizeSchema)
ownSchemas.add(standaloneSchema)

/** The stages of `StreamingMarkdown`, for the HOC and for plain unified pipelines. */
export const defaultRehypePlugins: {
  raw: typeof rehypeRaw
  sanitize: [typeof rehypeSanitize, Schema]
  harden: [typeof harden, HardenOptions]
} = {
  raw: rehypeRaw,
  sanitize: [rehypeSanitize, standaloneSchema],
  harden: [harden, chatDefaults],
}

// A bundle with this module has the parser, so no message need wait for it.
htmlParser.value = rehypeRaw

inHoc.set(defaultRehypePlugins.sanitize, [
  [rehypeSanitize, { ...defaultSanitizeSchema, protocols: {} }],
  mendLinks,
])
inHoc.set(defaultRehypePlugins.harden, [])

function withOurSchemes(schema: Schema): Schema {
  const { href, src, ...others } = schema.protocols!
  const protocols = { ...others, href: [...href!, 'tel', 'blob'], src: [...src!, 'data', 'blob'] }
  return { ...schema, protocols }
}

/** The id of a footnote, which may hold that of its message. */
const doubledPrefix = /^user-content-user-content-(\w+-)?fn/

/** A rehype plugin to follow the sanitizer, which gives a footnote's id the prefix that it has already. */
function mendLinks(): (tree: Root) => Root {
  return (tree) => {
    for (const [{ properties }] of eachElement(tree)) {
      const id = String(properties.id)
      if (doubledPrefix.test(id)) properties.id = id.slice(userPrefix.length)
    }
    return createFragmentLinker(userPrefix)(tree)
  }
}
