import { extensionOf } from './extensions.js'

/** The message may choose some plain letters of a download's name. The extension is from our list. */
export function fileNameFor(title: string, language: string): string {
  const parts = title.split(/[/\\]/).at(-1)!.split('.')
  const written = parts.length > 1 ? parts.pop()! : ''
  const stem = parts
    .join('-')
    .match(/[a-z\d_]+/gi)
    ?.join('-')
    .slice(0, 60)
  return `${stem ?? 'code'}.${extensionOf(language || written)}`
}
