import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, inject } from 'vitest'

export * from './npm.js'

export const tarball = inject('tarball')
/** It has the packed library and its peers. */
export const installed = inject('installed')

/** A new application that uses what is installed. */
export function createInstalledApp(name) {
  const app = join(installed, name)
  mkdirSync(app)
  writeFileSync(join(app, 'package.json'), '{"type":"module"}')
  return app
}

/** For other versions: an empty folder, which lasts as long as the tests of the calling file. */
export function createScratch() {
  const scratch = mkdtempSync(join(tmpdir(), 'hardmark-'))
  afterAll(() => rmSync(scratch, { recursive: true, force: true }))
  return scratch
}
