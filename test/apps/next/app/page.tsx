import { StreamingMarkdown } from 'hardmark'
import { readFile } from 'node:fs/promises'
import { Chat } from './chat'
import { DropIn } from './drop-in'
import { Message } from './message'
import StoredMessage from './stored-message'
import { WithUtilities } from './with-utilities'

export default async function Page() {
  const answer = await readFile('public/answer.md', 'utf8')

  return (
    <>
      <section id="chat">
        <Chat />
      </section>
      <section id="readme">
        <Message text={answer} isStreaming={false} />
      </section>
      <section id="stored" className="hardmark">
        <StoredMessage text={`${answer}\n![A chart](https://other.example/a.png)`} />
      </section>
      <section id="drop-in">
        <DropIn />
      </section>
      <WithUtilities />
      <StreamingMarkdown id="numbers">{'2024. A year'}</StreamingMarkdown>
    </>
  )
}
