import type { Element } from 'hast'
import {
  useContext,
  useEffect,
  useMemo,
  useReducer,
  useSyncExternalStore,
  type ReactElement,
  type ReactNode,
} from 'react'
import { useIsIncomplete } from './incomplete.js'
import { recall, remember } from './finished-code.js'
import { createLines, type Highlighter } from './lines.js'
import { MessageContext } from './message-context.js'

/** Made by `createCodePlugin`. Its members are not public. */
export interface CodePlugin {
  readonly name: 'code'
  /** Gives the highlighter for a language once it has loaded. */
  readonly get: (language: string) => Highlighter | undefined
  /**
   * Loads a language for a block, and calls back when it has. Gives a function that cancels the call.
   * The blocks of one message pass the same `message`.
   */
  readonly load: (language: string, onLoad: () => void, message?: object) => () => void
}

interface CodeProps {
  attributes: object
  text: string
  hasLineNumbers: boolean
}

export function languageOf({ properties: { className } }: Element): string {
  return /(?:^|,)language-([^,]+)/.exec(String(className))?.[1] ?? ''
}

/** The `code` of a block. */
export function createCode(
  { attributes, text, language }: { attributes: object; text: string; language: string },
  { code: plugin, hasLineNumbers }: { code: CodePlugin | undefined; hasLineNumbers: boolean },
  key?: string,
): ReactElement {
  const props = { attributes, text, hasLineNumbers }
  return plugin ? (
    <HighlightedCode key={key} {...props} language={language} plugin={plugin} />
  ) : (
    <Code key={key} {...props} />
  )
}

function Code({ attributes, text, hasLineNumbers }: CodeProps): ReactElement {
  const lines = useMemo(() => createLines(undefined, hasLineNumbers), [hasLineNumbers])
  return <code {...attributes}>{lines(text).children}</code>
}

/** It is plain on the server, while hydrating and until its grammar is there. */
function HighlightedCode({
  attributes,
  text,
  hasLineNumbers,
  language,
  plugin,
}: CodeProps & { language: string; plugin: CodePlugin }): ReactElement {
  const message = useContext(MessageContext)
  const store = useMemo(
    () => ({
      subscribe: (onLoad: () => void) => plugin.load(language, onLoad, message),
      get: () => plugin.get(language),
    }),
    [plugin, language, message],
  )
  const highlight = useSyncExternalStore(store.subscribe, store.get, none)
  const lines = useMemo(
    () => createRecallingLines(highlight, hasLineNumbers),
    [highlight, hasLineNumbers],
  )
  const { children, isDone } = lines(text)

  const isFinished = !useIsIncomplete() && isDone
  useEffect(() => {
    if (isFinished && highlight) remember(text, { highlight, hasLineNumbers, children })
  }, [isFinished, highlight, hasLineNumbers, text, children])

  const [turn, resume] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    if (isDone) return undefined
    const timer = setTimeout(resume)
    return () => clearTimeout(timer)
  }, [isDone, turn])

  return <code {...attributes}>{children}</code>
}

/** Only the first text is looked up. Later, other elements for the same lines would remount them. */
function createRecallingLines(
  highlight: Highlighter | undefined,
  hasLineNumbers: boolean,
): ReturnType<typeof createLines> {
  const lines = createLines(highlight, hasLineNumbers)
  let first: { text: string; children: ReactNode } | undefined
  return (text) => {
    first ??= { text, children: recall(text, highlight, hasLineNumbers) }
    const { children } = first
    return children && text === first.text ? { children, isDone: true } : lines(text)
  }
}

function none(): undefined {}
