import {
  hardenReactMarkdown,
  StreamingMarkdown,
  type BlockedLinkProps,
  type Components,
  type ExtraProps,
  type StreamingMarkdownProps,
  type TagProps,
} from 'hardmark'
import { code } from 'hardmark/code'
import * as inWorker from 'hardmark/code/worker'
import * as core from 'hardmark/core'
import { math } from 'hardmark/math'
import { mermaid } from 'hardmark/mermaid'
import { colorChips } from 'hardmark/rehype'
import type { ComponentProps } from 'react'
import ReactMarkdown, { type Components as TheirComponents } from 'react-markdown'

const Inferred = (props: ComponentProps<typeof StreamingMarkdown>) => (
  <StreamingMarkdown {...props} />
)
const Named = (props: StreamingMarkdownProps) => <core.StreamingMarkdown {...props} />
const Hardened = hardenReactMarkdown(ReactMarkdown)

const theirs: TheirComponents = { a: ({ href }) => href, h1: 'h2' }
const ours: Components = { p: ({ node }: ExtraProps) => node?.tagName }
const Mention = ({ user_id }: TagProps<'user_id'>) => user_id
const File = ({ url }: BlockedLinkProps) => url

export const uses = [Inferred, Named].flatMap((Wrapper) => [
  <Wrapper key="1" components={theirs} plugins={{ code, math, mermaid }} />,
  <Wrapper key="2" components={ours} rehypePlugins={[colorChips]} />,
  <Wrapper
    key="3"
    allowedTags={{ mention: ['user_id'] }}
    components={{ ...theirs, mention: Mention }}
  />,
  <Wrapper
    key="4"
    components={{ mention: ({ user_id }) => user_id, a: ({ href }) => href?.trim() }}
  />,
  // @ts-expect-error: HTML's renderers keep their types.
  <Wrapper key="5" components={{ a: ({ colSpan }) => colSpan }} />,
])

export const direct = [
  <StreamingMarkdown key="1" components={theirs} />,
  <StreamingMarkdown
    key="2"
    components={{ blockedLink: File, blockedImage: ({ alt }) => alt.trim() }}
  />,
  <Hardened key="3" components={theirs} />,
  <Hardened key="4" components={{ blockedLink: File, a: ({ href }) => href }} />,
  <ReactMarkdown key="5" components={ours} />,
]

export const passOn = ({ components }: StreamingMarkdownProps) => (
  <ReactMarkdown components={components} />
)

export const withWorker = <StreamingMarkdown plugins={{ code: inWorker.code }}>a</StreamingMarkdown>
