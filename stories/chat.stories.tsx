import type { Meta, StoryObj } from '@storybook/react-vite'
import { StreamingMarkdown } from 'hardmark'
import { code } from 'hardmark/code'
import { math } from 'hardmark/math'
import { useEffect, useState, type ChangeEvent } from 'react'
import { answer, hostile, maths, policy, slips } from './samples.js'

export default { title: 'Chat' } satisfies Meta

export const Replay: StoryObj = { render: () => <Player text={answer} /> }

export const RichAnswer: StoryObj = {
  render: () => (
    <StreamingMarkdown plugins={{ code, math }}>
      {answer.replace('### Before', () => `${maths}\n### Before`)}
    </StreamingMarkdown>
  ),
}

export const HostileMessage: StoryObj = {
  render: () => (
    <div className="columns">
      <div>
        <h2 className="label">What the model wrote</h2>
        <pre className="source">{hostile}</pre>
      </div>
      <div>
        <h2 className="label">What the reader gets</h2>
        <StreamingMarkdown {...policy}>{hostile}</StreamingMarkdown>
      </div>
    </div>
  ),
}

export const Repairs: StoryObj = {
  render: () => (
    <div className="columns">
      <div>
        <h2 className="label">With repairs</h2>
        <StreamingMarkdown>{slips}</StreamingMarkdown>
      </div>
      <div>
        <h2 className="label">To the letter</h2>
        <StreamingMarkdown repair={false}>{slips}</StreamingMarkdown>
      </div>
    </div>
  ),
}

function Player({ text }: { text: string }) {
  const [position, setPosition] = useState(0)
  const [speed, setSpeed] = useState(120)
  const [isPaused, setPaused] = useState(false)
  const isPlaying = !isPaused && position < text.length

  useEffect(() => {
    if (!isPlaying) return undefined
    const timer = setInterval(
      () => setPosition((at) => Math.min(text.length, at + 4)),
      4000 / speed,
    )
    return () => clearInterval(timer)
  }, [isPlaying, speed, text])

  function toggle() {
    if (position === text.length) setPosition(0)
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
      <p className="question">How should I retry failed requests?</p>
      <StreamingMarkdown isStreaming={position < text.length} caret plugins={{ code }}>
        {text.slice(0, position)}
      </StreamingMarkdown>
    </>
  )
}
