import { createUIMessageStream, createUIMessageStreamResponse } from 'ai'
import { readFile } from 'node:fs/promises'
import { setTimeout } from 'node:timers/promises'

/** Stands in for a model, and gives the same answer to any question. */
export async function POST() {
  const answer = await readFile('public/answer.md', 'utf8')
  const stream = createUIMessageStream({
    async execute({ writer }) {
      writer.write({ type: 'source-url', sourceId: 'source', url: 'https://docs.example/source' })
      writer.write({ type: 'reasoning-start', id: 'thoughts' })
      writer.write({ type: 'reasoning-delta', id: 'thoughts', delta: 'The guide says so[1].' })
      writer.write({ type: 'reasoning-end', id: 'thoughts' })
      writer.write({ type: 'text-start', id: 'answer' })
      for (let start = 0; start < answer.length; start += 8) {
        writer.write({ type: 'text-delta', id: 'answer', delta: answer.slice(start, start + 8) })
        await setTimeout(20)
      }
      writer.write({ type: 'text-end', id: 'answer' })
    },
  })
  return createUIMessageStreamResponse({ stream })
}
