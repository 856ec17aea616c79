import 'hardmark/styles.css'
import 'katex/dist/katex.min.css'
import '../stories/page.css'

export default {
  parameters: { layout: 'fullscreen', options: { storySort: { order: ['Playground', 'Chat'] } } },
  decorators: [
    (Story, { name }) => (
      <main>
        <h1 className="story-title">{name}</h1>
        <Story />
      </main>
    ),
  ],
}
