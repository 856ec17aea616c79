import 'hardmark/styles.css'
import 'katex/dist/katex.min.css'
import '../stories/page.css'

export default {
  globalTypes: {
    scheme: {
      description: 'Light or dark',
      toolbar: { icon: 'mirror', items: ['system', 'light', 'dark'], dynamicTitle: true },
    },
  },
  initialGlobals: { scheme: 'system' },
  parameters: {
    layout: 'fullscreen',
    backgrounds: { disable: true },
    options: { storySort: { order: ['Chat', 'Playground', 'Features', 'Props'] } },
  },
  decorators: [
    (Story, { name, globals, viewMode }) => {
      // Storybook's own page of props is always light.
      document.documentElement.dataset.theme = viewMode === 'docs' ? 'light' : globals.scheme
      return (
        <main>
          <h1 className="story-title">{name}</h1>
          <Story />
        </main>
      )
    },
  ],
}
