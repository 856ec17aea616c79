import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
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

const { packages: locked } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'))

/** Packages at the versions of our lock file. */
export const asTested = (...names) =>
  names.map((name) => `${name}@${locked[`node_modules/${name}`].version}`)

export function install(app, ...packages) {
  run(app, 'npm', 'install', '--no-audit', '--prefer-offline', ...packages)
}

export function createApp(app, ...packages) {
  mkdirSync(app)
  writeFileSync(join(app, 'package.json'), '{"type":"module"}')
  install(app, ...packages)
  return app
}
