import {
  useContext,
  useEffect,
  useImperativeHandle,
  useMemo,
  useReducer,
  useRef,
  type ReactElement,
  type Ref,
} from 'react'
import { AcrossCommit } from '../../components/controls/across-commit.js'
import { useIsIncomplete } from '../../components/controls/incomplete.js'
import { noteSelection } from '../../components/controls/keep-selection.js'
import { createLines } from '../../components/controls/lines.js'
import { DeferredContext, MessageContext } from '../../components/controls/message-context.js'
import type { HighlightedCodeProps } from '../../components/controls/settings.js'
import { useClientValue } from '../../components/controls/use-client-value.js'
import { createBlockTokens, type BlockTokens } from './block-tokens.js'
import { recall, remember } from './finished-code.js'
import type { Language, Languages } from './languages.js'
import { enqueue, runInRender } from './queue.js'
import { renderTokens } from './render-tokens.js'
import { useIsVisible } from './use-is-visible.js'
import { useSkippedLayout } from './use-skipped-layout.js'

/** It is plain on the server, while hydrating and until its grammar is there. */
export function HighlightedCode({
  attributes,
  text,
  language: name,
  hasLineNumbers,
  languages,
}: HighlightedCodeProps & { languages: Languages }): ReactElement {
  const isDeferred = useContext(DeferredContext)
  const isStreaming = useIsIncomplete()
  const ref = useRef<HTMLElement>(null)
  // A caller's `pre` may have cloned its child with a ref.
  useImperativeHandle((attributes as { ref?: Ref<HTMLElement> }).ref, () => ref.current!, [])
  const [, show] = useReducer((count: number) => count + 1, 0)
  const loaded = useClientValue(() => languages.get(name))
  const language = isDeferred ? undefined : loaded

  const tokens = useTokens(language, text, isStreaming)
  const isDone = tokens?.isDone(text) ?? false
  const isWatched = Boolean(name) && !isDeferred && (isStreaming || !isDone)
  const isOnScreen = useIsVisible(ref, isWatched)
  const isVisible = isStreaming || isOnScreen
  useGrammar(languages, name, isVisible, show)
  useSkippedLayout(ref, text, isVisible === false)

  useEffect(() => {
    if (!tokens || isDone || isVisible === undefined) return undefined
    return enqueue({ tokens, text, isVisible, show })
  }, [tokens, text, isDone, isVisible])

  useEffect(() => {
    if (isDone && !isStreaming) remember(text, language!, tokens!.known)
  }, [isDone, isStreaming, text, language, tokens])

  const render = useMemo(() => createRenderer(tokens, hasLineNumbers), [tokens, hasLineNumbers])
  return (
    <AcrossCommit note={() => noteSelection(ref.current)}>
      <code {...attributes} ref={ref}>
        {render(text)}
      </code>
    </AcrossCommit>
  )
}

/** A new text is tokenized in its render. What a grammar finds waiting takes its turn in the queue. */
function useTokens(
  language: Language | undefined,
  text: string,
  isStreaming: boolean,
): BlockTokens | undefined {
  /* oxlint-disable react/exhaustive-deps, react/void-use-memo -- each fills a cache, on one kind of change */
  const tokens = useMemo(
    () => language && createBlockTokens(language.tokenize, recall(text, language)),
    [language],
  )
  useMemo(() => tokens && !language!.isInWorker && runInRender(tokens, text, isStreaming), [text])
  /* oxlint-enable react/exhaustive-deps, react/void-use-memo */
  return tokens
}

/** Loads a block's language, as soon as it is known whether the reader is waiting for that. */
function useGrammar(
  languages: Languages,
  name: string,
  isVisible: boolean | undefined,
  onLoad: () => void,
): void {
  const message = useContext(MessageContext)
  const mayLoad = Boolean(name) && isVisible !== undefined
  useEffect(() => {
    if (!mayLoad) return undefined
    const block = new AbortController()
    const { signal } = block
    void languages.load(name, { message: message ?? {}, signal, isUrgent: isVisible!, onLoad })
    return () => block.abort()
    // oxlint-disable-next-line react/exhaustive-deps -- scrolling does not load it again
  }, [languages, name, message, mayLoad])
}

function createRenderer(tokens: BlockTokens | undefined, hasLineNumbers: boolean) {
  const lines = createLines(hasLineNumbers)
  if (!tokens) return lines
  return (text: string) => {
    const { finalLength, tokensAt } = tokens.read(text)
    return lines(text, (some, first) => renderTokens(some, first, tokensAt), finalLength)
  }
}
