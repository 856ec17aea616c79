import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export const createHome = () => mkdtempSync(join(tmpdir(), 'hardmark-browser-'))

/** Starts a browser in a process group of its own. `stop` ends the group, and removes `home`. */
export async function startProcess(home, [command, ...args], variables) {
  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', HOME: home, TMPDIR: home, ...variables }
  const child = spawn(command, args, { env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] })
  await once(child, 'spawn').catch(() => {
    throw new Error(`No ${command} on PATH. .ci/run lists the packages that the tests need.`)
  })
  child.stderr.resume()
  const ended = once(child, 'exit')

  function kill() {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL')
  }
  process.once('exit', kill)

  async function stop() {
    process.off('exit', kill)
    kill()
    await ended
    rmSync(home, { recursive: true, force: true, maxRetries: 10 })
  }
  return { stderr: child.stderr, ended, stop }
}
