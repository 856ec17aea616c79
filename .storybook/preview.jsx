import { DocsContainer } from '@storybook/addon-docs/blocks'
import 'hardmark/styles.css'
import 'katex/dist/katex.min.css'
import { useEffect, useState } from 'react'
import { themes } from 'storybook/theming'
import { BareHosts, OptionErrors } from '../stories/option-errors.js'
import '../stories/page.css'

/** Storybook's `<base target>` would open a link with no target of its own in the place of Storybook itself. */
function keepInFrame({ target }) {
  const link = target.closest('a[href]:not([target])')
  link?.setAttribute('target', link.getAttribute('href').startsWith('#') ? '_self' : '_blank')
}

/** A page of props follows the switch, as its story has put that on the document. */
function Docs(props) {
  const [isDark, setDark] = useState(false)
  useEffect(() => {
    const page = document.documentElement
    const update = () => {
      const { theme } = page.dataset
      const isSystemDark = matchMedia('(prefers-color-scheme: dark)').matches
      setDark(theme === 'dark' || (theme !== 'light' && isSystemDark))
    }
    const observer = new MutationObserver(update)
    observer.observe(page, { attributeFilter: ['data-theme'] })
    update()
    return () => observer.disconnect()
  }, [])
  return <DocsContainer {...props} theme={isDark ? themes.dark : themes.light} />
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
    docs: { container: Docs },
    backgrounds: { disable: true },
    options: { storySort: { order: ['Chat', 'Playground', 'Features', 'Props'] } },
  },
  decorators: [
    (Story, { args, name, globals }) => {
      document.documentElement.dataset.theme = globals.scheme
      return (
        <main onClickCapture={keepInFrame}>
          <h1 className="story-title">{name}</h1>
          <BareHosts options={args} />
          <OptionErrors options={args}>
            <Story />
          </OptionErrors>
        </main>
      )
    },
  ],
}
