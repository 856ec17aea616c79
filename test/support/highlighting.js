import { waitFor } from '@testing-library/react'
import { expect } from 'vitest'
import { startOnThisThread } from '../../src/plugins/code/start-on-this-thread.js'
import { createPlugin } from '../../src/plugins/code/plugin.js'
import { mount } from './render.jsx'

/** A `code` plugin, and each run of lines that it has given to Shiki. */
export function watchedCodePlugin() {
  const tokenized = []
  const code = createPlugin({}, async (themes) => {
    const engine = await startOnThisThread(themes)
    async function addLanguage(...args) {
      const tokenize = await engine.addLanguage(...args)
      return (lines, state) => (tokenized.push(lines), tokenize(lines, state))
    }
    return { ...engine, addLanguage }
  })
  return { code, tokenized }
}

export const highlighted = (view) =>
  waitFor(() => expect(view.container.querySelector('span[style]')).not.toBeNull(), {
    timeout: 20_000,
  })

export async function loadLanguage(code, language) {
  const view = mount({ plugins: { code } })
  view.show(`~~~${language}\nlet a\n~~~`)
  await highlighted(view)
  view.unmount()
}
