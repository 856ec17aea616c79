import type { Element, Parents } from 'hast'
import { defaultSchema, type Schema } from 'hast-util-sanitize'
import { find, html } from 'property-information'
import { urlKind } from '../../harden/url-attributes.js'
import type { Tags } from '../tags/options.js'

/** The attribute by which `carry.ts` finds an element again. No message can write a name with a space. */
export const ticket = 'hardmark ticket'

/** GitHub's schema, and the `metastring` of a fence. */
export const defaultSanitizeSchema: Schema = /* @__PURE__ */ withMetastring(defaultSchema)

function withMetastring(schema: Schema): Schema {
  const code = [...(schema.attributes?.code ?? []), 'metastring']
  return { ...schema, attributes: { ...schema.attributes, code } }
}

/** Adds the allowed tags to a schema, and leaves every URL that the policy judges to the policy. */
export function resolveSchema(given: Schema, tags: Tags): Schema {
  const schema = { ...defaultSchema, ...given }
  const attributes = { ...schema.attributes }
  for (const [name, list] of tags.attributes) {
    const own = Object.hasOwn(attributes, name) ? attributes[name]! : []
    attributes[name] = [...list.flatMap(spellingsOf), ...own]
  }
  attributes['*'] = [...(attributes['*'] ?? []), ticket]
  const protocols = Object.entries(schema.protocols ?? {}).filter(
    ([name]) => !urlKind('', name, 'x:'),
  )
  return {
    ...schema,
    attributes,
    protocols: Object.fromEntries(protocols),
    tagNames: schema.tagNames && [...schema.tagNames, ...tags.attributes.keys()],
  }
}

export function hasOnlyCheckboxes({ attributes }: Schema): boolean {
  const rule = attributes?.input?.find((it) => [it].flat()[0] === 'type')
  return String(rule) === 'type,checkbox'
}

/** The sanitizer gives every element the schema's `*` attributes. A custom tag has only its own. */
export function restrictCustomTags(parent: Parents, tags: Tags, schema: Schema): void {
  for (const child of parent.children) {
    if (child.type !== 'element') continue
    if (tags.custom.has(child.tagName)) restrict(child, tags.attributes.get(child.tagName)!, schema)
    restrictCustomTags(child, tags, schema)
  }
}

function restrict(node: Element, list: readonly string[], { clobberPrefix }: Schema): void {
  const allowed = list.flatMap(spellingsOf)
  const isAllowed = (name: string) =>
    name === ticket ||
    allowed.includes(name) ||
    (allowed.includes('data*') && name.startsWith('data'))
  node.properties = Object.fromEntries(
    Object.entries(node.properties).filter(([name]) => isAllowed(name)),
  )
  // The HTML parser makes a number or `true` of some attributes, and a renderer is promised strings.
  if (Object.values(node.properties).some((value) => typeof value !== 'string'))
    node.data = { ...node.data, hardmarkIsParsed: true } as Element['data']

  // A `name` makes a global of these elements only. On others it is data, as in `<tool name="ls">`.
  const { name } = node.properties
  if (
    typeof name === 'string' &&
    clobberPrefix &&
    name.startsWith(clobberPrefix) &&
    !named.test(node.tagName)
  ) {
    node.properties.name = name.slice(clobberPrefix.length)
  }
}

const named =
  /^(a|button|embed|fieldset|form|frame|iframe|img|input|object|output|select|textarea)$/

/** The property that the HTML parser makes of an attribute, and those that a plugin may set for it. */
export function spellingsOf(attribute: string): string[] {
  const info = find(html, attribute)
  const isKnown = info.defined || attribute.startsWith('data')
  return isKnown ? [info.property, info.attribute, attribute] : [attribute.toLowerCase(), attribute]
}
