import type { BundledLanguage, LanguageRegistration } from 'shiki'
import { isString } from '../../base/check.js'
import { warnOnce } from '../../base/warn.js'
import { createRetries } from '../retries.js'
import type { Engine, StartEngine, Themes, Tokenize } from './engine.js'
import { claimGrammar } from './grammar-limit.js'
import type { Theme } from './options.js'

export interface Language {
  tokenize: Tokenize
  isInWorker: boolean
}

export interface Languages {
  /** Gives a language once it has loaded. */
  get: (name: string) => Language | undefined
  load: (name: string, block: WaitingBlock) => Promise<void>
}

interface WaitingBlock {
  /** The blocks of one message pass the same object. */
  message: object
  /** Aborted when the block is gone. */
  signal: AbortSignal
  /** Whether it is on screen. Other blocks wait until such a one has its language. */
  isUrgent: boolean
  onLoad: () => void
}

type Grammar = () => Promise<{ default: LanguageRegistration[] }>

/** Milliseconds for which other blocks wait for the grammar of one on screen. Its request may hang. */
const maxUrgentWait = 2000

export function createLanguages(themes: readonly Theme[], startEngine: StartEngine): Languages {
  // Only languages that Shiki has become keys, so a message cannot make these grow.
  const ready = new Map<string, Language>()
  const loading = new Map<string, Promise<void>>()
  const retries = createRetries()
  let index: Promise<typeof import('shiki/langs')> | undefined
  let urgent: Promise<unknown> = Promise.resolve()
  let engine: Promise<Engine> | undefined

  async function start(): Promise<Engine> {
    try {
      return await startEngine(await loadThemes(themes))
    } catch (error) {
      engine = undefined
      throw error
    }
  }

  async function add(name: string, grammar: Grammar): Promise<void> {
    engine ??= start()
    const [{ addLanguage, isInWorker }, grammars] = await Promise.all([engine, grammar()])
    ready.set(name, { tokenize: await addLanguage(name, grammars.default), isInWorker })
    retries.runAll()
  }

  async function afterUrgentLoads(): Promise<void> {
    // The blocks that were mounted with this one ask first.
    await Promise.resolve()
    await urgent
  }

  const load: Languages['load'] = async (name, block) => {
    const { message, signal, isUrgent, onLoad } = block
    try {
      const { bundledLanguages } = await (index ??= import('shiki/langs'))
      if (signal.aborted || !Object.hasOwn(bundledLanguages, name)) return
      const grammar = bundledLanguages[name as BundledLanguage]
      if (!claimGrammar(message, grammar, signal)) return
      if (!isUrgent) await afterUrgentLoads()
      if (!loading.has(name)) loading.set(name, add(name, grammar))
      if (isUrgent) urgent = Promise.all([urgent, settledOrLate(loading.get(name)!)])
      await loading.get(name)
      if (!signal.aborted) onLoad()
    } catch (error) {
      // The next block tries again.
      index = undefined
      loading.delete(name)
      warnOnce(`Code stays plain, as Shiki failed to load: ${String(error)}`)
      retries.add(() => void load(name, block), signal)
    }
  }

  return { get: (name) => ready.get(name), load }
}

function settledOrLate(loading: Promise<void>): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, maxUrgentWait)
    loading.then(resolve, () => resolve())
  })
}

async function loadThemes(themes: readonly Theme[]): Promise<Themes> {
  const { bundledThemes } = await import('shiki/themes')
  const [light, dark] = await Promise.all(
    themes.map(async (theme) => (isString(theme) ? (await bundledThemes[theme]()).default : theme)),
  )
  return [light!, dark!]
}
