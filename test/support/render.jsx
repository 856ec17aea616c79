import { render } from '@testing-library/react'
import { hardenReactMarkdown, StreamingMarkdown } from 'hardmark'
import Markdown from 'hardmark/react-markdown'
import ReactMarkdown from 'react-markdown'
import remarkGfm from 'remark-gfm'

export const Hardened = hardenReactMarkdown(ReactMarkdown)

/** `hardmark/react-markdown` in a root element, as the other components have one. */
export const DropIn = (props) => <Markdown className="root" {...props} />

export const policy = {
  defaultOrigin: 'https://app.example',
  allowedLinkPrefixes: ['https://docs.example/guide', '/'],
  allowedImagePrefixes: ['https://cdn.example/img/'],
}

/** Markup without what every link, indicator and piece of code has, and without line ends between tags. */
export function tidy(html) {
  return html
    .replaceAll(' target="_blank" rel="noopener noreferrer"', ' ↗')
    .replaceAll(' translate="no"', '')
    .replace(/ class="hardmark-blocked-\w+" data-hardmark="(blocked-\w+)"/g, ' $1')
    .replace(/(?<=>)\n+(?=<)|^\n+|\n+$/g, '')
}

export function hardened(text, props) {
  const element = (
    <Hardened remarkPlugins={[remarkGfm]} {...props}>
      {text}
    </Hardened>
  )
  return tidy(render(element).container.innerHTML)
}

/** Mounts a `StreamingMarkdown`, or the component in `as`. `show` renders a text, finished unless told otherwise. */
export function mount(given, options) {
  const { as: Component = StreamingMarkdown } = given ?? {}
  const props = given?.as ? { ...given, as: undefined } : given
  const view = render(null, options)
  const show = (text, more) => {
    view.rerender(
      <Component controls={false} {...props} {...more}>
        {text}
      </Component>,
    )
    return tidy(view.container.firstChild.innerHTML)
  }
  return { ...view, show, live: (text, more) => show(text, { isStreaming: true, ...more }) }
}

export const finished = (text, props) => mount(props).show(text)
export const live = (text, props) => mount(props).live(text)

/** Feeds a text in steps of `step` UTF-16 units. Gives the markup and visible text of each frame. */
export function stream(text, props, step = 1) {
  const view = mount(props)
  const frames = []
  const texts = []
  for (let end = step; end < text.length + step; end += step) {
    frames.push(view.live(text.slice(0, end)))
    texts.push(view.container.textContent)
  }
  return { ...view, frames, texts, last: frames.at(-1), finished: view.show(text) }
}

export const urlsIn = (html) =>
  Array.from(html.matchAll(/ (?:href|src|srcset)="([^"]*)"/g), (match) => match[1])
