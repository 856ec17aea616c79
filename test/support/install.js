import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { root } from './browser.js'

// npm passes this project's settings to its scripts, and Vitest adds its own. A stranger has neither.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV|VITEST)/.test(name),
  ),
)

export const bin = (name) => join(root, 'node_modules/.bin', name)

export function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' })
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`)
  return { stdout, stderr }
}

/** A folder outside the project, which lasts as long as the tests of the calling file. */
export function createScratch() {
  const scratch = mkdtempSync(join(tmpdir(), 'hardmark-'))
  afterAll(() => rmSync(scratch, { recursive: true, force: true }))
  return scratch
}

/** Builds and packs the library. Gives the path of the tarball. */
export function pack(scratch) {
  run(root, 'npm', 'pack', '--pack-destination', scratch)
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  )
}

export function install(app, ...packages) {
  run(app, 'npm', 'install', '--no-audit', '--prefer-offline', ...packages)
}

export function createApp(app, ...packages) {
  mkdirSync(app)
  writeFileSync(join(app, 'package.json'), '{"type":"module"}')
  install(app, ...packages)
  return app
}
