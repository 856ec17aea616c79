import type { HardenProps } from 'hardmark'

type Row = [type: string, meaning: string, fallback?: string]

/** The compiler holds such a list to the props: one that is missing, or unknown, is an error. */
export type Rows<Props> = Record<Exclude<keyof Props, `aria-${string}`>, Row>

/** Gives Storybook's `argTypes`. */
export function toArgTypes(rows: Record<string, Row>) {
  return Object.fromEntries(
    Object.entries(rows).map(([name, [type, description, fallback]]) => [
      name,
      {
        description,
        ...controlFor(name, type),
        table: { type: { summary: type }, defaultValue: { summary: fallback } },
      },
    ]),
  )
}

/** The types that can be edited as JSON. */
const plainData =
  /\[\]$|^Record<string, string|^Partial<|^boolean \| \{|^(LinkSafety|CSSProperties)$/

/** The control for JSON starts as an object, so a list needs a value. Even an empty one of these would hide elements. */
const elementLists = ['allowedElements', 'disallowedElements']

function controlFor(name: string, type: string) {
  if (elementLists.includes(name))
    return { control: 'check' as const, options: ['p', 'a', 'strong', 'pre', 'code'] }
  if (type === 'boolean') return { control: 'boolean' as const }
  if (type === 'string') return { control: 'text' as const }
  if (plainData.test(type)) return { control: 'object' as const }
  if (!type.endsWith("'")) return { control: false as const }
  const options = type
    .split(' | ')
    .flatMap<string | boolean>((one) => (one === 'boolean' ? [false, true] : one.slice(1, -1)))
  return { control: 'radio' as const, options }
}

/** What "Show code" gives for a story whose set-up is not in its JSX. `example` gets the story's props. */
export function showCode(example: (props: string, children: string) => string) {
  function transform(_: string, { args }: { args: { children?: unknown } }) {
    const { children, ...others } = args
    const props = Object.entries(others)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `\n  ${name}={${JSON.stringify(value)}}`)
    // As text of JSX, the markdown would lose its line ends.
    return example(props.join(''), JSON.stringify(children))
  }
  return { docs: { source: { language: 'tsx', transform } } }
}

/** An empty control of a list would start as an object. */
export const emptyLists = { allowedProtocols: [], blockedProtocols: [], stripParams: [] }

export const entries =
  'An entry is `*`, or starts like a URL, as `https://docs.example/` does. A bare host matches nothing'
export const patterns = '(string | RegExp)[]'
const blockPolicy = "'indicator' | 'text-only' | 'remove'"

export const policyRows: Rows<HardenProps> = {
  defaultOrigin: ['string', 'Base for relative URLs and prefixes'],
  allowedLinkPrefixes: [patterns, `Where a link may lead. ${entries}`, '[]'],
  allowedImagePrefixes: [patterns, `What may load with no click. ${entries}`, '[]'],
  allowDataImages: ['boolean', '`data:image/*` as an image', 'false'],
  allowBlob: ['boolean', '`false` refuses `blob:`', 'true'],
  allowedProtocols: ['string[]', 'More link schemes', '[]'],
  blockedProtocols: ['string[]', 'Schemes to refuse, whatever allows them', '[]'],
  stripParams: ['string[]', 'Query names to drop, such as `utm_*`', '[]'],
  linkBlockPolicy: [blockPolicy, 'What stands for a refused link', "'indicator'"],
  imageBlockPolicy: [blockPolicy, 'What stands for a refused image', "'indicator'"],
  blockedLinkClass: ['string', 'Class of the indicator of a link'],
  blockedImageClass: ['string', 'Class of the indicator of an image'],
  onBlocked: ['(blocked: BlockedUrl) => void', 'Hears of each refused URL'],
  limits: ['Partial<Limits>', 'Changes the limits that it names'],
  onRecover: ['(recovery: Recovery) => void', 'Hears of each block that shows as plain text'],
}
