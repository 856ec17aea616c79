import type { Meta, StoryObj } from '@storybook/react-vite'
import { StreamingMarkdown, type StreamingMarkdownProps } from 'hardmark'
import { code } from 'hardmark/code'
import { math } from 'hardmark/math'
import { mermaid } from 'hardmark/mermaid'
import { Comparison } from './comparison.js'
import { Player } from './player.js'
import { hostile, richAnswer, slips } from './samples.js'

export default { title: 'Chat', parameters: { options: { showPanel: false } } } satisfies Meta

const everything: StreamingMarkdownProps = {
  plugins: { code, math, mermaid },
  controls: { code: { download: true }, table: { download: true } },
  linkSafety: { enabled: true },
  animated: true,
  lineNumbers: true,
  caret: true,
}

export const Replay: StoryObj = {
  render: () => (
    <Player text={richAnswer}>
      {(text, isStreaming) => (
        <>
          <p className="question">How should I retry failed requests?</p>
          <StreamingMarkdown isStreaming={isStreaming} {...everything}>
            {text}
          </StreamingMarkdown>
        </>
      )}
    </Player>
  ),
}

export const RichAnswer: StoryObj = {
  render: () => <StreamingMarkdown {...everything}>{richAnswer}</StreamingMarkdown>,
}

export const HostileMessage: StoryObj = { render: () => <Comparison text={hostile} /> }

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
