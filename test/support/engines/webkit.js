import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { createServer, request } from 'node:http'
import { json } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { createHome, startProcess } from './process.js'

/** A start takes a few seconds. Now and then the driver never answers, and is then started again. */
const maxStartTime = 40_000

/** WebKitGTK, over WebDriver. It has no headless mode, so it gets a screen in memory. */
export async function startWebKit({ proxyPort, isDark }, triesLeft = 3) {
  const port = await findFreePort()
  const screen = ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1200x1200x24']
  const driver = ['WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`]
  const { stop } = await startProcess(createHome(), [...screen, ...driver], {
    GTK_THEME: isDark ? 'Adwaita:dark' : 'Adwaita',
    GSETTINGS_BACKEND: 'memory',
    NO_AT_BRIDGE: '1',
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
  })
  try {
    const late = sleep(maxStartTime, undefined, { ref: false }).then(() => {
      throw new Error(`WebKit did not start within ${maxStartTime} ms`)
    })
    return { ...(await Promise.race([openSession(port, proxyPort), late])), close: stop }
  } catch (error) {
    await stop()
    if (triesLeft === 0) throw error
    return startWebKit({ proxyPort, isDark }, triesLeft - 1)
  }
}

async function openSession(port, proxyPort) {
  const call = (...parts) => callDriver(port, ...parts)
  await retry(() => call('GET', '/status'))

  const proxy = `127.0.0.1:${proxyPort}`
  const alwaysMatch = {
    proxy: { proxyType: 'manual', httpProxy: proxy, sslProxy: proxy, noProxy: ['127.0.0.1'] },
    timeouts: { script: 3_600_000 },
    'webkitgtk:browserOptions': { binary: findMiniBrowser(), args: ['--automation'] },
  }
  const { sessionId } = await call('POST', '/session', { capabilities: { alwaysMatch } })
  const send = (method, path, body) => call(method, `/session/${sessionId}${path}`, body)
  const handle = await send('GET', '/window')
  await send('POST', '/window/rect', { width: 800, height: 940 })

  return {
    goto: (url) => send('POST', '/url', { url }),
    run: (expression) =>
      send('POST', '/execute/sync', { script: `return ${expression}`, args: [] }),
    perform: (actions) => send('POST', '/actions', { actions }),
    screenshot: () => send('GET', '/screenshot'),
    async closeOtherTabs() {
      for (const other of await send('GET', '/window/handles')) {
        if (other === handle) continue
        await send('POST', '/window', { handle: other })
        await send('DELETE', '/window')
      }
      await send('POST', '/window', { handle })
    },
  }
}

/** Unlike `fetch`, this waits for longer than five minutes. */
async function callDriver(port, method, path, body) {
  const outgoing = request({ host: '127.0.0.1', port, method, path, agent: false })
  const [response] = await once(outgoing.end(JSON.stringify(body)), 'response')
  const { value } = await json(response)
  if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`)
  return value
}

async function retry(action, triesLeft = 300) {
  try {
    return await action()
  } catch (error) {
    if (triesLeft === 0) throw error
    await sleep(100)
    return retry(action, triesLeft - 1)
  }
}

async function findFreePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

function findMiniBrowser() {
  const paths = readdirSync('/usr/lib').map((name) => `/usr/lib/${name}/webkit2gtk-4.1/MiniBrowser`)
  return process.env.WEBKIT ?? paths.find((path) => existsSync(path))
}
