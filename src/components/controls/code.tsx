import type { Element } from 'hast'
import {
  useEffect,
  useMemo,
  useReducer,
  useState,
  useSyncExternalStore,
  type ReactElement,
} from 'react'
import { createLines, type Highlighter } from './lines.js'

/** Made by `createCodePlugin`. Its members are not public. */
export interface CodePlugin {
  readonly name: 'code'
  /** Gives the highlighter for a language once it has loaded. */
  readonly get: (language: string) => Highlighter | undefined
  /** Loads a language, and calls back when it has. Gives a function that cancels the call. */
  readonly load: (language: string, onLoad: () => void) => () => void
}

interface CodeProps {
  attributes: object
  text: string
}

export function languageOf({ properties: { className } }: Element): string {
  return /(?:^|,)language-([^,]+)/.exec(String(className))?.[1] ?? ''
}

/** The `code` of a block. */
export function Code({ attributes, text }: CodeProps): ReactElement {
  const [lines] = useState(() => createLines())
  return <code {...attributes}>{lines(text).children}</code>
}

/** It is plain on the server, while hydrating and until its grammar is there. */
export function HighlightedCode({
  attributes,
  text,
  language,
  plugin,
}: CodeProps & { language: string; plugin: CodePlugin }): ReactElement {
  const store = useMemo(
    () => ({
      subscribe: (onLoad: () => void) => plugin.load(language, onLoad),
      get: () => plugin.get(language),
    }),
    [plugin, language],
  )
  const highlight = useSyncExternalStore(store.subscribe, store.get, none)
  const { children, isDone } = useMemo(() => createLines(highlight), [highlight])(text)

  const [turn, resume] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    if (isDone) return undefined
    const timer = setTimeout(resume)
    return () => clearTimeout(timer)
  }, [isDone, turn])

  return <code {...attributes}>{children}</code>
}

function none(): undefined {}
