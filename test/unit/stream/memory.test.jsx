// @vitest-environment node
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { StreamingMarkdown } from 'hardmark'
import { renderToString } from 'react-dom/server'
import { expect, it } from 'vitest'

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')
const length = 1_500_000

function heapAfterCollecting() {
  // The engine keeps the last text that any pattern has matched.
  void /a/.test('a')
  collect()
  return process.memoryUsage().heapUsed
}

function renderWith(start, size, isStreaming) {
  const text = `${start}\n\n~~~\n${`${'あ'.repeat(999)}\n`.repeat(size / 1000)}~~~`
  renderToString(<StreamingMarkdown isStreaming={isStreaming}>{text}</StreamingMarkdown>)
}

it.each(['[Answer]: Yes', 'a <b>c', '<x>a\n\nb', 'a[^n]\n\n[^n]: b', '[a]\n\n[a]: #b'])(
  'keeps nothing of a message with %j in the pipeline that messages share',
  (start) => {
    for (const isStreaming of [false, true]) {
      renderWith(start, 1000, isStreaming)
      const before = heapAfterCollecting()
      renderWith(start, length, isStreaming)
      // The text alone takes two bytes for each character.
      expect(heapAfterCollecting() - before).toBeLessThan(length)
    }
  },
)
