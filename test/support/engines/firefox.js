import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import WebSocket from 'ws'
import { createHome, startProcess } from './process.js'

const preferences = {
  // Those that Firefox recommends for automation turn off prefetching and the popup blocker.
  'remote.prefs.recommended': false,
  'dom.max_script_run_time': 0,
  'focusmanager.testmode': true,
  // No first-run screens
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.policy.dataSubmissionEnabled': false,
  'termsofuse.bypassNotification': true,
  // Nothing goes round the proxy
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.trr.mode': 5,
}

/** Firefox, over WebDriver BiDi. */
export async function startFirefox({ proxyPort, isDark }) {
  const home = createHome()
  const all = {
    ...preferences,
    'network.proxy.http_port': proxyPort,
    'network.proxy.ssl_port': proxyPort,
    'layout.css.prefers-color-scheme.content-override': isDark ? 0 : 1,
  }
  const lines = Object.entries(all).map(
    (entry) => `user_pref(${JSON.stringify(entry).slice(1, -1)});`,
  )
  writeFileSync(join(home, 'user.js'), lines.join('\n'))

  const command = process.env.FIREFOX ?? 'firefox-esr'
  const flags = ['--headless', '--no-remote', '--remote-debugging-port=0', '--profile', home]
  const { stderr, ended, stop } = await startProcess(home, [command, ...flags, 'about:blank'], {
    MOZ_CRASHREPORTER_DISABLE: '1',
  })
  const address = await new Promise((resolve, reject) => {
    stderr.on('data', (text) => String(text).replace(/ws:\/\/\S+/, resolve))
    ended.then(() => reject(new Error('Firefox stopped as it started')))
  })
  const { send, disconnect } = await connect(`${address}/session`)
  await send('session.new', { capabilities: {} })

  const tabs = async () => (await send('browsingContext.getTree', { maxDepth: 0 })).contexts
  // In the first tab, keys go to the address bar.
  const { context } = await send('browsingContext.create', { type: 'tab' })
  async function closeOtherTabs() {
    const others = (await tabs()).filter((tab) => tab.context !== context)
    for (const tab of others) await send('browsingContext.close', { context: tab.context })
    await send('browsingContext.activate', { context })
  }
  await closeOtherTabs()
  await send('browsingContext.setViewport', { context, viewport: { width: 800, height: 900 } })

  return {
    goto: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    async run(expression) {
      const call = { expression, target: { context }, awaitPromise: true }
      const { result, exceptionDetails } = await send('script.evaluate', call)
      if (exceptionDetails) throw new Error(exceptionDetails.text)
      return result.value
    },
    perform: (actions) => send('input.performActions', { context, actions }),
    screenshot: async () => (await send('browsingContext.captureScreenshot', { context })).data,
    closeOtherTabs,
    close: () => (disconnect(), stop()),
  }
}

async function connect(url) {
  const socket = new WebSocket(url)
  await once(socket, 'open')
  let lastId = 0
  socket.on('error', () => {})
  socket.on('message', (data) => {
    const reply = JSON.parse(data)
    socket.emit(`reply ${reply.id}`, reply)
  })

  async function send(method, params) {
    const id = ++lastId
    socket.send(JSON.stringify({ id, method, params }))
    const [{ error, message, result }] = await once(socket, `reply ${id}`)
    if (error) throw new Error(`${method}: ${error}: ${message}`)
    return result
  }
  return { send, disconnect: () => socket.terminate() }
}
