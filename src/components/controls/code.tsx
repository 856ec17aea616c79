import {
  useContext,
  useEffect,
  useMemo,
  useReducer,
  useSyncExternalStore,
  type ComponentPropsWithoutRef,
  type ReactElement,
  type ReactNode,
} from 'react'
import { isString } from '../../base/check.js'
import { useIsIncomplete } from './incomplete.js'
import { recall, remember } from './finished-code.js'
import { createLines, type Highlighter } from './lines.js'
import { MessageContext } from './message-context.js'
import { SettingsContext, type CodePlugin } from './settings.js'

/** They are those of the element itself, as a caller's `pre` may read them from its child. */
type CodeProps = ComponentPropsWithoutRef<'code'>

export function languageOf(className: unknown): string {
  return /(?:^|[ ,])language-([^ ,]+)/.exec(String(className))?.[1] ?? ''
}

/** The `code` of a block, with the highlighting and the line numbers of its message. */
export function Code({ children, ...attributes }: CodeProps): ReactElement {
  const { code: plugin, hasLineNumbers } = useContext(SettingsContext)
  // A caller's `pre` may have cloned this with other children.
  if (!isString(children)) return <code {...attributes}>{children}</code>
  const props = { text: children, hasLineNumbers }
  return (
    <code {...attributes}>
      {plugin ? (
        <HighlightedLines {...props} language={languageOf(attributes.className)} plugin={plugin} />
      ) : (
        <PlainLines {...props} />
      )}
    </code>
  )
}

interface LinesProps {
  text: string
  hasLineNumbers: boolean
}

function PlainLines({ text, hasLineNumbers }: LinesProps): ReactNode {
  const lines = useMemo(() => createLines(undefined, hasLineNumbers), [hasLineNumbers])
  return lines(text).children
}

/** They are plain on the server, while hydrating and until their grammar is there. */
function HighlightedLines({
  text,
  hasLineNumbers,
  language,
  plugin,
}: LinesProps & { language: string; plugin: CodePlugin }): ReactNode {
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

  return children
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
