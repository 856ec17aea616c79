import { act, fireEvent, render, screen } from '@testing-library/react'
import { StreamingMarkdown } from 'hardmark'
import * as React from 'react'
import { c as useCompilerCache } from 'react/compiler-runtime'
import { describe, expect, it, vi } from 'vitest'

const { StrictMode, useCallback, useEffect, useMemo, useReducer, useRef, useState } = React
const Theme = React.createContext()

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
  useActionState: (compute) => React.useActionState(() => {}, compute())[0],
  useMapInRef: (compute) => useRef(new Map([[0, compute()]])).current.get(0),
  useStateAfterUse: (compute) => (React.use(Theme), useState(compute)[0]),
  useImperativeHandle(compute) {
    const [value, setValue] = useState()
    React.useImperativeHandle(setValue, compute, []) // oxlint-disable-line react-hooks/exhaustive-deps
    return value
  },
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

describe('in StreamingMarkdown', () => {
  const message = (a, text = '[a](#doc)') => (
    <StrictMode>
      <StreamingMarkdown components={{ a }}>{text}</StreamingMarkdown>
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

  const toggle = (label) =>
    function Toggle() {
      const [count, setCount] = useState(0)
      const onClick = () => Promise.resolve().then(() => setCount(count + 1))
      useEffect(() => {}, [])
      return <button onClick={onClick}>{`${label} ${count}`}</button>
    }
  /** The same, as a function that is written in the object. */
  const inline = (label) => ({ a: () => toggle(label)() }).a
  const click = () => act(async () => fireEvent.click(screen.getByRole('button')))
  const tokens = (count) => `[a](#doc)${' b'.repeat(count)}`

  it('one that is written in the object keeps its state from its first render', async () => {
    const view = render(message(inline('a')))
    const button = screen.getByRole('button')
    await click()
    for (const count of [0, 1, 2, 2, 2, 3]) view.rerender(message(inline(count), tokens(count)))
    expect(button).toMatchObject({ textContent: '3 1', isConnected: true })
  })

  it.each([
    ['with every token', [0, 1, 2], [3, 3, 4], 1],
    ['with every token, and is given twice', [0, 1, 2], [3, 4], 2],
    ['on every render', [0, 0, 0, 0, 0], [0, 1, 1], 1],
  ])('another that is new %s keeps it once that shows', async (_name, before, after, times) => {
    const view = render(null)
    function show(count) {
      const a = toggle(count)
      for (let left = times; left > 0; left--) view.rerender(message(a, tokens(count)))
    }
    before.forEach(show)
    const button = screen.getByRole('button')
    await click()
    after.forEach(show)
    expect(button).toMatchObject({ textContent: `${after.at(-1)} 1`, isConnected: true })
  })

  describe.each([
    ['from a factory', toggle],
    ['that was written in an object', inline],
  ])('one %s', (_name, make) => {
    it.each([
      ['a token', [0, 1, 2]],
      ['a render', [0, 0, 0]],
      ['a render, and goes with a token', [0, 0, 1]],
    ])('is mounted afresh in the place of one that lasted %s', async (_kind, counts) => {
      const view = render(null)
      for (const count of [0, 1, 2, 3, 4]) view.rerender(message(make('early'), tokens(count)))
      view.rerender(message('b'))
      const one = make('one')
      for (const count of counts.slice(0, -1)) view.rerender(message(one, tokens(count)))
      await click()
      view.rerender(message(make('two'), tokens(counts.at(-1))))
      expect(screen.getByRole('button').textContent).toBe('two 0')
    })

    it('is mounted afresh each time that it comes back', async () => {
      const both = [make(0), make(1)]
      const view = render(message(both[0]))
      view.rerender(message(both[1]))
      for (let count = 2; count < 10; count++) {
        await click()
        view.rerender(message(both[count % 2], tokens(count)))
        expect(screen.getByRole('button').textContent).toBe(`${count % 2} 0`)
      }
    })
  })

  it('the effect of one that is replaced is cleaned up', () => {
    const log = []
    const make = (name) =>
      function Logged() {
        useEffect(() => (log.push(`+${name}`), () => void log.push(`-${name}`)), [])
      }
    const view = render(<StreamingMarkdown components={{ em: make('one') }}>*a*</StreamingMarkdown>)
    view.rerender(<StreamingMarkdown components={{ em: make('two') }}>*a*</StreamingMarkdown>)
    expect(log).toEqual(['+one', '-one', '+two'])
  })

  it.each([0, 1, 8])('one source may call other hooks after %i tokens', (count) => {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const wrap = (Inner) => (props) => Inner(props)
    const One = () => useState('one')[0]
    const Two = () => useState('tw')[0] + useState('o')[0]
    const view = render(null)
    for (let at = 0; at <= count; at++) view.rerender(message(wrap(One), tokens(at)))
    for (const [index, Inner] of [Two, One, Two].entries()) {
      view.rerender(message(wrap(Inner), tokens(count + 1 + index)))
      expect(view.container.textContent).toMatch(Inner === One ? /^one/ : /^two/)
    }
  })

  it.each(['first render', 'next render', 'own update', 'effect'])(
    "what an inline one throws in its %s reaches the application's boundary",
    (when) => {
      vi.spyOn(console, 'error').mockImplementation(() => {})
      const fail = () => JSON.parse('{')
      const make = (isNext) => ({
        a() {
          const [isClicked, setClicked] = useState(false) // oxlint-disable-line react/rules-of-hooks
          useEffect(() => void (isNext && when === 'effect' && fail())) // oxlint-disable-line react/rules-of-hooks
          if (when === 'first render' || (isNext && when === 'next render') || isClicked) fail()
          return <button onClick={() => setClicked(when === 'own update')} />
        },
      })
      const view = render(<Boundary>{message(make(false).a)}</Boundary>)
      view.rerender(<Boundary>{message(make(true).a)}</Boundary>)
      if (when === 'own update') fireEvent.click(screen.getByRole('button'))
      expect(view.container.textContent).toBe('SyntaxError')
    },
  )

  it('a compiled one may wait for a promise before its state', async () => {
    const promise = Promise.resolve('late')
    function Compiled() {
      useCompilerCache(1)
      return React.use(promise) + useState('!')[0]
    }
    const view = await act(async () => render(<React.Suspense>{message(Compiled)}</React.Suspense>))
    expect(view.container.textContent).toBe('late!')
  })

  it('one that changes remounts no other', async () => {
    const view = render(null)
    const show = (label) =>
      view.rerender(
        <StreamingMarkdown components={{ a: inline(label), blockedLink: toggle(label), span: 'i' }}>
          [a](#doc)
        </StreamingMarkdown>,
      )
    show('one')
    await click()
    show('two')
    expect(screen.getByRole('button').textContent).toBe('two 1')
  })
})

class Boundary extends React.Component {
  state = {}
  static getDerivedStateFromError = (error) => ({ error })
  render = () => this.state.error?.name ?? this.props.children
}

it('gives React a named component as itself, also beside one that is written inline', () => {
  const Strong = () => null
  const { container } = render(
    <StreamingMarkdown
      components={{
        strong: Strong,
        p: ({ children }) => children.type.name + (children.type === Strong),
      }}
    >
      **a**
    </StreamingMarkdown>,
  )
  expect(container.textContent).toBe('Strongtrue')
})
