import 'hardmark/styles.css'
import 'katex/dist/katex.min.css'
import { OptionErrors } from '../stories/option-errors.js'
import '../stories/page.css'

/** Storybook's `<base target>` would open a footnote in the place of Storybook itself. */
function keepInFrame({ target }) {
  target.closest('a[href^="#"]')?.setAttribute('target', '_self')
}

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
    (Story, { args, name, globals, viewMode }) => {
      // Storybook's own page of props is always light.
      document.documentElement.dataset.theme = viewMode === 'docs' ? 'light' : globals.scheme
      return (
        <main onClickCapture={keepInFrame}>
          <h1 className="story-title">{name}</h1>
          <OptionErrors options={args}>
            <Story />
          </OptionErrors>
        </main>
      )
    },
  ],
}
