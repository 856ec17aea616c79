import { withoutInvisible } from '../../base/invisible.js'

/** `title="a.ts"` or `filename=a.ts`, or a first word that is a path. One of the groups is the name. */
const named =
  /(?:^| )(?:title|file(?:name)?)=(?:"([^"]*)"|'([^']*)'|(\S+))|^([\w@~./\\[\]()+-]+)(?= |$)/

/** The title in the meta of a fence, or `''`. It is the message's text. */
export function titleIn(meta: string): string {
  const [, double, single, bare, word = ''] = named.exec(meta) ?? []
  return withoutInvisible(double ?? single ?? bare ?? (/[./]\w|file$/.test(word) ? word : ''))
}
