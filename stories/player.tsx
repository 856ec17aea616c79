import { useEffect, useState, type ChangeEvent, type ReactNode } from 'react'

interface PlayerProps {
  text: string
  /** Whether many tokens arrive at once, at uneven times. */
  isBursty?: boolean
  children: (text: string, isStreaming: boolean) => ReactNode
}

const tokenLength = 4
/** Tokens in each burst, in turn. */
const bursts = [12, 24, 6, 18, 28, 9]

/** Replays a text token by token. */
export function Player({ text, isBursty = false, children }: PlayerProps) {
  const [position, setPosition] = useState(0)
  /** In characters a second. */
  const [speed, setSpeed] = useState(160)
  const [isPaused, setPaused] = useState(false)
  const isPlaying = !isPaused && position < text.length

  useEffect(() => {
    if (!isPlaying) return undefined
    let timer: ReturnType<typeof setTimeout>
    function send(turn: number) {
      const length = tokenLength * (isBursty ? bursts[turn % bursts.length]! : 1)
      const arrive = () => {
        setPosition((at) => Math.min(text.length, at + length))
        send(turn + 1)
      }
      timer = setTimeout(arrive, (1000 * length) / speed)
    }
    send(0)
    return () => clearTimeout(timer)
  }, [isBursty, isPlaying, speed, text])

  function toggle() {
    if (position >= text.length) setPosition(0)
    setPaused(isPlaying)
  }

  function scrub({ target }: ChangeEvent<HTMLInputElement>) {
    setPaused(true)
    setPosition(target.valueAsNumber)
  }

  return (
    <>
      <div className="toolbar">
        <button type="button" onClick={toggle}>
          {isPlaying ? 'Pause' : 'Play'}
        </button>
        <label>
          Position <input type="range" max={text.length} value={position} onChange={scrub} />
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
      {children(text.slice(0, position), position < text.length)}
    </>
  )
}
