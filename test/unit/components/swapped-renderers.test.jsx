import { act, fireEvent, render, screen } from '@testing-library/react'
import { StreamingMarkdown } from 'hardmark'
import * as React from 'react'
import { c as useCompilerCache } from 'react/compiler-runtime'
import { describe, expect, it } from 'vitest'
import { Hardened } from '../../support/render.jsx'

const { StrictMode, useCallback, useEffect, useMemo, useReducer, useRef, useState } = React

/** Hooks that give `compute()`, and keep it in some way. */
const keepers = {
  useMemo: (compute) => useMemo(() => compute(), []), // oxlint-disable-line react-hooks/exhaustive-deps
  useCallback: (compute) => useCallback(() => compute(), [])(), // oxlint-disable-line react-hooks/exhaustive-deps
  useCompiled(compute) {
    const cache = useCompilerCache(1)
    if (cache[0] === Symbol.for('react.memo_cache_sentinel')) cache[0] = compute()
    return cache[0]
  },
  useFirstState: (compute) => useState(compute())[0],
  useLazyState: (compute) => useState(compute)[0],
  useReducer: (compute) => useReducer((state) => state, undefined, compute)[0],
  useFirstRef: (compute) => useRef(compute()).current,
  useFilledRef: (compute) => (useRef().current ??= compute()),
  useEffectState(compute) {
    const [value, setValue] = useState()
    useEffect(() => setValue(compute()), []) // oxlint-disable-line react-hooks/exhaustive-deps
    return value
  },
  useFetched(compute) {
    const [value, setValue] = useState()
    useEffect(() => void Promise.resolve(compute()).then(setValue), []) // oxlint-disable-line react-hooks/exhaustive-deps
    return value
  },
}

describe.each([
  ['StreamingMarkdown', StreamingMarkdown],
  ['the HOC', Hardened],
])('in %s', (_, Markdown) => {
  const message = (a, text = '[a](#doc)') => (
    <StrictMode>
      <Markdown components={{ a }}>{text}</Markdown>
    </StrictMode>
  )

  it.each(Object.entries(keepers))(
    'a renderer from the same factory shows nothing that the last one kept by %s',
    async (_name, useKept) => {
      const makeLink = (space) =>
        function Link({ href }) {
          return <output>{useKept(() => space + href)}</output>
        }
      const view = render(null)
      for (const space of ['one', 'two', 'three']) {
        view.rerender(message(makeLink(space)))
        expect(['', `${space}#doc`]).toContain(view.container.textContent)
        await act(async () => {})
        expect(view.container.textContent).toBe(`${space}#doc`)
      }
    },
  )

  it('that holds too for what it draws through a ref, and when a click mounts and swaps it', () => {
    const makeLink = (space) =>
      function Link() {
        const ref = useRef()
        useEffect(() => void (ref.current.title = space), [])
        return <output ref={ref}>{keepers.useEffectState(() => space)}</output>
      }
    function App() {
      const [count, next] = useReducer((last) => last + 1, 0)
      return <main onClick={next}>{count > 0 && message(makeLink(String(count)))}</main>
    }
    render(<App />)
    for (const count of ['1', '2']) {
      fireEvent.click(screen.getByRole('main'))
      expect(screen.getByRole('status')).toMatchObject({ title: count, textContent: count })
    }
  })

  it("an inline renderer keeps the reader's state beside memos, refs and effects", () => {
    const inline = (label) =>
      function Toggle() {
        const [seen, setSeen] = useState(() => new Set())
        const ref = useRef(null)
        const text = useMemo(() => `${label} ${seen.size}`, [seen])
        useEffect(() => void (ref.current.title = label), [])
        return (
          <button ref={ref} onClick={() => setSeen(new Set(seen.add(seen.size)))}>
            {text}
          </button>
        )
      }
    const view = render(message(inline('a')))
    const button = screen.getByRole('button')
    fireEvent.click(button)
    view.rerender(message(inline('b'), '[a](#doc) more'))
    view.rerender(message(inline('c'), '[a](#doc) more'))
    expect(button).toMatchObject({ textContent: 'c 1', title: 'c', isConnected: true })
  })
})
