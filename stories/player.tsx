import { useEffect, useState, type ChangeEvent, type ReactNode } from 'react'

interface PlayerProps {
  text: string
  /** Whether many tokens arrive at once, at uneven times. */
  isBursty?: boolean
  /** A new value plays the text from its start. */
  run?: number
  /** `rewinds` counts the times that the reader has gone back. */
  children: (text: string, isStreaming: boolean, rewinds: number) => ReactNode
}

const tokenLength = 4
/** Tokens in each burst, in turn. */
const bursts = [12, 24, 6, 18, 28, 9]

/** Replays a text token by token. */
export function Player({ text, isBursty = false, run = 0, children }: PlayerProps) {
  /** It is `Infinity` at the end, so that text which is typed there shows at once. */
  const [position, setPosition] = useState(0)
  const [rewinds, setRewinds] = useState(0)
  /** In characters a second. */
  const [speed, setSpeed] = useState(160)
  const [isPaused, setPaused] = useState(false)
  const [lastRun, setLastRun] = useState(run)
  if (run !== lastRun) {
    setLastRun(run)
    setPosition(0)
    setPaused(false)
  }
  const isPlaying = !isPaused && position < text.length

  useEffect(() => {
    if (!isPlaying) return undefined
    let timer: ReturnType<typeof setTimeout>
    function send(turn: number) {
      const length = tokenLength * (isBursty ? bursts[turn % bursts.length]! : 1)
      const arrive = () => {
        setPosition((at) => (at + length < text.length ? at + length : Infinity))
        send(turn + 1)
      }
      timer = setTimeout(arrive, (1000 * length) / speed)
    }
    send(0)
    return () => clearTimeout(timer)
  }, [isBursty, isPlaying, speed, text])

  function moveTo(place: number) {
    if (place < position) setRewinds(rewinds + 1)
    setPosition(place < text.length ? place : Infinity)
  }

  function toggle() {
    if (position >= text.length) moveTo(0)
    setPaused(isPlaying)
  }

  function scrub({ target }: ChangeEvent<HTMLInputElement>) {
    setPaused(true)
    moveTo(target.valueAsNumber)
  }

  return (
    <>
      <div className="toolbar">
        <button type="button" onClick={toggle}>
          {isPlaying ? 'Pause' : 'Play'}
        </button>
        <label>
          Position{' '}
          <input
            type="range"
            max={text.length}
            value={Math.min(position, text.length)}
            onChange={scrub}
          />
        </label>
        <label>
          Speed{' '}
          <input
            type="range"
            min={10}
            max={1000}
            value={speed}
            onChange={({ target }) => setSpeed(target.valueAsNumber)}
          />
        </label>
      </div>
      {children(text.slice(0, position), position < text.length, rewinds)}
    </>
  )
}
