import type { BundledTheme, ThemeRegistrationAny } from 'shiki'
import { check, isRecord, isString } from '../../base/check.js'

export type Theme = BundledTheme | ThemeRegistrationAny

export interface CodeOptions {
  /** The light and the dark theme: names of Shiki's, or theme objects. */
  themes?: readonly [light: Theme, dark: Theme] | undefined
}

export function resolveThemes(options: CodeOptions): readonly Theme[] {
  check('options', options, isRecord, 'an object')
  const { themes = ['github-light-high-contrast', 'github-dark-default'] } = options
  check(
    'themes',
    themes,
    isThemePair,
    'a light and a dark theme, as in ["github-light", "github-dark"]',
  )
  return themes
}

function isThemePair(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((theme) => isString(theme) || isRecord(theme))
  )
}
