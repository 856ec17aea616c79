import type { Element } from 'hast'
import {
  useEffect,
  useMemo,
  useReducer,
  useState,
  useSyncExternalStore,
  type ReactElement,
  type ReactNode,
} from 'react'
import { useIsIncomplete } from './incomplete.js'
import { recall, remember } from './finished-code.js'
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
  const { children, isDone } = useMemo(() => createRecallingLines(highlight), [highlight])(text)

  const isFinished = !useIsIncomplete() && isDone
  useEffect(() => {
    if (isFinished && highlight) remember(text, highlight, children)
  }, [isFinished, highlight, text, children])

  const [turn, resume] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    if (isDone) return undefined
    const timer = setTimeout(resume)
    return () => clearTimeout(timer)
  }, [isDone, turn])

  return <code {...attributes}>{children}</code>
}

/** Only the first text is looked up. Later, other elements for the same lines would remount them. */
function createRecallingLines(highlight: Highlighter | undefined): ReturnType<typeof createLines> {
  const lines = createLines(highlight)
  let first: { text: string; children: ReactNode } | undefined
  return (text) => {
    first ??= { text, children: recall(text, highlight) }
    const { children } = first
    return children && text === first.text ? { children, isDone: true } : lines(text)
  }
}

function none(): undefined {}
