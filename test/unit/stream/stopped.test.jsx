// @vitest-environment node
import { toHtml } from 'hast-util-to-html'
import { expect, it } from 'vitest'
import { textOf } from '../../../src/base/text-of.js'
import { createSession } from '../../../src/stream/session.js'
import { realAnswers } from '../../support/corpus.js'
import { createPipeline } from '../../support/pipeline.js'
import { sample } from '../../support/sample.js'

const pipeline = createPipeline()
const own = `## Retry **with care**

See [the retry guide](https://docs.example/retries "Retries") and call \`client.send(a, b)\`.

- **Exponential backoff with \`jitter\`:** wait [a **little** longer](https://docs.example/a_(b)).

| Status | What to do |
| - | - |
| 429 | **Slow down** and read [this](https://docs.example/429) |`

const withLinks = realAnswers().filter((text) => /\]\(http/.test(text) && text.length < 5000)
const others = realAnswers().filter((text, index) => index % 20 === 0 && text.length < 5000)
const hrefsIn = (tree) => toHtml(tree).match(/href="[^"]*"/g) ?? []

/** Whether a text ends in the words of a link or of bold, in a target, or in code, by its last line alone. */
function breaksOff(text) {
  const line = text.slice(text.lastIndexOf('\n') + 1).replace(/`[^`]+`|\*\*[^*]+\*\*/g, 'x')
  const open = /(?:^| )(?:\*\*\p{Lu}[^*`$<[\\&]*\w|`\w[^`]*|\[\p{L}[^[\]*]*\]\(http[^\s()]*)$/u
  return open.test(line) && (text.match(/^ *```/gm) ?? []).length % 2 === 0 && line[0] !== '|'
}

it('shows an answer that is cut at any token as its last frame, and links to no half of a target', () => {
  let compared = 0
  for (const answer of [own, ...sample([...withLinks, ...others])]) {
    const whole = hrefsIn(createSession(pipeline)(answer, false).tree)
    const session = createSession(pipeline)
    const step = answer === own ? 1 : 4
    for (let end = step; end < answer.length; end += step) {
      const text = answer.slice(0, end)
      const [frame, stopped] = [true, false].map((isStreaming) => session(text, isStreaming).tree)
      if (/\]\([^\s)]*$/.test(text))
        expect(
          hrefsIn(stopped).filter((href) => !whole.includes(href)),
          text,
        ).toEqual([])
      if (!breaksOff(text) || !textOf(frame).trim()) continue
      compared++
      expect(toHtml(stopped), text).toBe(toHtml(frame))
      // After a reload, it has never streamed.
      if (end % 5 === 0)
        expect(toHtml(createSession(pipeline)(text, false).tree)).toBe(toHtml(frame))
    }
  }
  expect(compared).toBeGreaterThan(50)
})
