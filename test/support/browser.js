import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, extname, join } from 'node:path'
import { chromium } from 'playwright-core'
import { build } from 'vite'
import { startRefusingProxy } from './engines/proxy.js'

export const root = join(import.meta.dirname, '../..')

/** Chromium makes requests of its own, which go to a proxy that refuses them. */
export async function launch(args = [], proxyPort) {
  const folders = process.env.PATH.split(delimiter)
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  )
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path))
  if (!executablePath)
    throw new Error('No Chromium on PATH. Install it, or set CHROMIUM to its path.')
  const quiet = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-quic',
    '--disable-sync',
  ]
  const own = proxyPort ? undefined : await startRefusingProxy()
  const proxy = `--proxy-server=127.0.0.1:${proxyPort ?? own.port}`
  const browser = await chromium.launch({ executablePath, args: [...quiet, proxy, ...args] })
  return browser.on('disconnected', () => own?.close())
}

/** Opens a page that can reach the given servers and nothing else. */
export async function openPage(browser, servers, options = {}) {
  const context = await browser.newContext(options)
  const aborted = []
  const isOurs = (url) => servers.some(({ origin }) => url.origin === origin)
  await context.route(
    (url) => !isOurs(url),
    (route) => (aborted.push(route.request().url()), route.abort()),
  )
  const page = await context.newPage()
  const problems = []
  page.on('pageerror', (error) => problems.push(String(error)))
  page.on(
    'console',
    (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()),
  )
  return { page, context, problems, aborted }
}

const types = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
}

/** A loopback server that notes each request. `find` gives a body or `{body, headers}` for a path. */
export async function serve(find = () => undefined) {
  const requests = []
  const server = createServer((request, response) => {
    requests.push(request.url)
    const { pathname } = new URL(request.url, 'http://localhost')
    const found = find(pathname) ?? ''
    const type = types[extname(pathname) || '.html'] ?? 'application/octet-stream'
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store', ...found.headers })
    response.end(found.body ?? found)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const connections = []
  server.on('connection', ({ remotePort }) => connections.push(remotePort))
  const close = () => (
    server.closeAllConnections(),
    new Promise((resolve) => server.close(resolve))
  )
  return { origin: `http://127.0.0.1:${server.address().port}`, requests, connections, close }
}

export function fromFolder(folder) {
  return (path) =>
    existsSync(join(folder, path)) && extname(path) ? readFileSync(join(folder, path)) : undefined
}

/** Bundles an entry against the built package, as an application would. Gives its files by path. */
export async function bundle(
  entry,
  {
    mode = 'production',
    minify = false,
    alias = [],
    external = [],
    plugins = [],
    base,
    splitsCss = false,
  } = {},
) {
  const { output } = await build({
    configFile: false,
    root,
    mode,
    logLevel: 'error',
    plugins,
    base,
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    oxc: { jsx: { development: false } },
    resolve: { alias, conditions: ['module', 'browser', mode] },
    build: {
      write: false,
      minify,
      modulePreload: false,
      cssCodeSplit: splitsCss,
      rolldownOptions: {
        input: entry,
        external,
        preserveEntrySignatures: 'exports-only',
        onwarn: () => {},
        output: { entryFileNames: 'main.js', assetFileNames: '[name][extname]' },
      },
    },
  })
  return new Map(output.map((file) => [`/${file.fileName}`, file.code ?? file.source]))
}

export function html(body = '', head = '') {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>${head}<main id="root">${body}</main><script type="module" src="/main.js"></script></html>`
}
