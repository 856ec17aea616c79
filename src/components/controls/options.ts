import { check, isBoolean, isRecord, reject } from '../../base/check.js'

type Choice<Name extends keyof Buttons> =
  boolean | { [name in Name]?: Buttons[name] | undefined } | undefined

/** What is left out is as it is with `controls={true}`. */
export interface ControlOptions {
  code?: Choice<'copy' | 'download' | 'wrap' | 'collapse'>
  table?: Choice<'copy' | 'download' | 'enlarge'>
  diagram?: Choice<'copy' | 'download'>
}

interface Buttons {
  copy: boolean
  download: boolean
  wrap?: boolean
  /** A block with more lines than this shows so many, and a button for the rest. */
  collapse?: number | false
  enlarge?: boolean
}

/** A kind of block that has `false` is left bare. */
export type Controls = Record<keyof ControlOptions, Buttons | false>

const defaults: Record<keyof ControlOptions, Buttons> = {
  code: { copy: true, download: false, wrap: false, collapse: false },
  table: { copy: true, download: false, enlarge: false },
  diagram: { copy: true, download: true },
}

export function resolveControls(given: boolean | ControlOptions | null = true): Controls {
  function resolve(kind: keyof ControlOptions): Buttons | false {
    const choice = isRecord(given) ? (given as ControlOptions)[kind] : Boolean(given)
    if (choice === false) return false
    const chosen = Object.entries(choice ?? {}).filter(([, value]) => value !== undefined)
    return { ...defaults[kind], ...Object.fromEntries(chosen) }
  }
  return { code: resolve('code'), table: resolve('table'), diagram: resolve('diagram') }
}

export function checkControls(name: string, value: unknown): void {
  if (isBoolean(value)) return
  if (!isRecord(value))
    reject(name, value, 'true, false or an object such as {code: {download: true}}')
  for (const [kind, choice] of Object.entries(value)) {
    if (!Object.hasOwn(defaults, kind))
      reject(`${name}.${kind}`, choice, 'only `code`, `table` and `diagram`')
    if (choice === undefined || isBoolean(choice)) continue
    const buttons = defaults[kind as keyof ControlOptions]
    const shape = `{${Object.keys(buttons).join(', ')}}`
    if (!isRecord(choice)) reject(`${name}.${kind}`, choice, `true, false or ${shape}`)
    for (const [button, isOn] of Object.entries(choice)) {
      const path = `${name}.${kind}.${button}`
      if (!Object.hasOwn(buttons, button)) reject(path, isOn, `only ${shape}`)
      if (button === 'collapse') check(path, isOn, isLineCount, 'a number of lines, such as 20')
      else check(path, isOn, isBoolean, 'true or false')
    }
  }
}

function isLineCount(value: unknown): boolean {
  return value === false || (Number.isInteger(value) && (value as number) > 0)
}
