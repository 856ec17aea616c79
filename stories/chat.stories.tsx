import type { Meta, StoryObj } from '@storybook/react-vite'
import { StreamingMarkdown, type StreamingMarkdownProps } from 'hardmark'
import { code } from 'hardmark/code'
import { code as codeInWorker } from 'hardmark/code/worker'
import { math } from 'hardmark/math'
import { mermaid } from 'hardmark/mermaid'
import { Comparison } from './comparison.js'
import { OneImport } from './one-import.js'
import { Player } from './player.js'
import { answer, hostile, richAnswer, slips } from './samples.js'
import { SmoothComparison } from './smooth.js'

export default { title: 'Chat' } satisfies Meta

const everything: StreamingMarkdownProps = {
  plugins: { code, math, mermaid },
  controls: { code: { download: true, wrap: true }, table: { download: true } },
  linkSafety: { enabled: true },
  animated: true,
  lineNumbers: true,
  caret: true,
}

export const Replay: StoryObj = {
  render: () => (
    <>
      <p className="intro">
        <strong>hardmark</strong> renders the markdown of language models in React. It is safe by
        default, and shows no stray markers while the text arrives. This is an answer as it streams.
        To try your own, open the Playground.
      </p>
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
    </>
  ),
}

export const SmoothText: StoryObj = {
  render: () => (
    <Player text={answer} isBursty>
      {(text, isStreaming) => <SmoothComparison text={text} isStreaming={isStreaming} />}
    </Player>
  ),
}

/** The same props through react-markdown and through `hardmark/react-markdown`. */
export const ChangeOneImport: StoryObj = {
  render: () => (
    <Player text={slips}>
      {(text, isStreaming) => <OneImport text={text} isStreaming={isStreaming} />}
    </Player>
  ),
}

export const RichAnswer: StoryObj = {
  render: () => <StreamingMarkdown {...everything}>{richAnswer}</StreamingMarkdown>,
}

/** Only the messages near the viewport are parsed at first, and a worker highlights their code. */
export const LongHistory: StoryObj = {
  render: () => (
    <div className="history" tabIndex={0} ref={scrollToEnd}>
      {Array.from({ length: 30 }, (_, index) => (
        <article key={index}>
          <p className="question">Question {index + 1}: how should I retry?</p>
          <StreamingMarkdown lazy="parse" plugins={{ code: codeInWorker, math, mermaid }}>
            {richAnswer}
          </StreamingMarkdown>
        </article>
      ))}
    </div>
  ),
}

function scrollToEnd(chat: HTMLElement | null) {
  chat?.scrollTo({ top: chat.scrollHeight })
}

const stoppedAnswers = [
  'Retry with **exponential backoff and',
  'See [the retry guide](https://docs.example/retr',
  'Then call `client.sen',
]

/** Each answer is finished, as it is after Stop or a reload. */
export const Stop: StoryObj = {
  render: () => (
    <div className="columns">
      {[true, false].map((repair) => (
        <div key={String(repair)}>
          <h2 className="label">{repair ? 'Stopped answers' : 'To the letter'}</h2>
          {stoppedAnswers.map((text) => (
            <StreamingMarkdown key={text} className="plan" repair={repair}>
              {text}
            </StreamingMarkdown>
          ))}
        </div>
      ))}
    </div>
  ),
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
