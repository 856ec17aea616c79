import { hardenReactMarkdown, StreamingMarkdown } from 'hardmark'
import { gfmAutolinkLiteral } from 'micromark-extension-gfm-autolink-literal'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import remarkGfm from 'remark-gfm'

const ownGfm = { remarkPlugins: [remarkGfm] }
const show = (text, props, Component = StreamingMarkdown) =>
  renderToStaticMarkup(createElement(Component, props, text)).replace(/^<div[^>]*>|<\/div>$/g, '')

// GFM tries an address at each word, and in an open bracket each try walks back to that bracket.
const address = gfmAutolinkLiteral().text['0'.charCodeAt(0)]
const { tokenize } = address
let tries = 0
address.tokenize = function (...parts) {
  tries++
  return tokenize.apply(this, parts)
}

function countTries(Component) {
  tries = 0
  show(`[${'word '.repeat(100)}@`, ownGfm, Component)
  return tries
}

const cjk = '见https://a.example/x，然后'
console.log(
  JSON.stringify({
    cjk: show(cjk),
    cjkWithOwnGfm: show(cjk, ownGfm),
    tildeWithOwnGfm: show('~a~ ~~b~~', ownGfm),
    spaceBeforeLiteralTag: show('a <note>b\n\nc</note>', {
      allowedTags: { note: [] },
      literalTagContent: ['note'],
    }),
    autolinkTries: {
      unguarded: countTries(ReactMarkdown) >= 100,
      hoc: countTries(hardenReactMarkdown(ReactMarkdown)),
      streaming: countTries(StreamingMarkdown),
    },
  }),
)
