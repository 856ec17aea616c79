import type { Schema } from 'hast-util-sanitize'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import { harden } from '../../harden/harden.js'
import { chatDefaults, type HardenOptions } from '../../policy/options.js'
import { inHoc } from './marks.js'
import { relinkFootnotes } from './relink-footnotes.js'
import { defaultSanitizeSchema } from './schema.js'

const { href, src, ...others } = defaultSanitizeSchema.protocols!

/** Lets through the schemes that `harden` does by default, yet is safe in a pipeline that lacks it. */
const protocols = { ...others, href: [...href!, 'tel', 'blob'], src: [...src!, 'data', 'blob'] }

/** The stages of `StreamingMarkdown`, for the HOC and for plain unified pipelines. */
export const defaultRehypePlugins: {
  raw: typeof rehypeRaw
  sanitize: [typeof rehypeSanitize, Schema]
  harden: [typeof harden, HardenOptions]
} = {
  raw: rehypeRaw,
  sanitize: [rehypeSanitize, { ...defaultSanitizeSchema, protocols }],
  harden: [harden, chatDefaults],
}

inHoc.set(defaultRehypePlugins.sanitize, [
  [rehypeSanitize, { ...defaultSanitizeSchema, protocols: {} }],
  relinkFootnotes,
])
inHoc.set(defaultRehypePlugins.harden, [])
