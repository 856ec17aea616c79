import { addons } from 'storybook/manager-api'
import { create, themes } from 'storybook/theming'

addons.setConfig({
  theme: create({ base: themes.normal.base, brandTitle: 'hardmark' }),
  layoutCustomisations: {
    // The chats have no controls. Hiding the panel by a parameter would hide it for the next story too.
    showPanel: ({ storyId }, isShown) => isShown && !storyId?.startsWith('chat--'),
  },
})
