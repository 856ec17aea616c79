import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { fromFolder, launch, openPage, root, serve } from '../support/browser.js'
import { env, install, installed, run } from '../support/install.js'
import { examplesIn, pages } from '../support/manual.js'
import { isWhole } from '../support/sample.js'
import { openParts, partsPage, source } from './parts.js'

// Three applications, each built with its default settings from the packed library and from the
// manual's own examples. Their screenshots are left in `.cache/apps`.

const examples = pages.flatMap(({ text }) => examplesIn(text))
const example = (start) => examples.find(({ code }) => code.includes(start)).code
const readmeExample = examplesIn(pages[0].text).find(({ language }) => language === 'tsx').code
const workerPage = `${example('hardmark/code/worker')}
export default function Page() {
  return <Message text={'~~~ts\\nlet a = 1\\n~~~'} />
}`
let browser

beforeAll(async () => {
  browser = await launch()
  env.NEXT_TELEMETRY_DISABLED = '1'
})
afterAll(() => browser.close())

function build(name, files, packages = []) {
  const app = join(installed, name)
  cpSync(join(root, 'test/apps', name), app, { recursive: true })
  mkdirSync(join(app, 'public'))
  cpSync(join(root, 'test/apps/answer.md'), join(app, 'public/answer.md'))
  for (const [path, code] of Object.entries(files)) {
    mkdirSync(dirname(join(app, path)), { recursive: true })
    writeFileSync(join(app, path), code)
  }
  if (packages.length > 0) install(app, ...packages)
  run(app, 'npm', 'run', 'build')
  return app
}

function startVite(name = 'vite', packages = []) {
  const files = {
    'src/message.tsx': readmeExample,
    'src/with-worker.tsx': workerPage,
    'src/parts.tsx': partsPage,
  }
  const app = build(name, files, packages)
  const find = fromFolder(join(app, 'dist'))
  return serve((path) => find(extname(path) ? path : '/index.html'))
}

async function startNext() {
  const app = build('next', {
    'app/message.tsx': readmeExample,
    'app/worker/page.tsx': workerPage,
    'app/parts/page.tsx': partsPage,
    'app/links/anchor.jsx': example('next/link'),
    'app/chat.tsx': example('useChat()'),
    'app/stored-message.tsx': example('function StoredMessage'),
  })
  return startServer(app, 'next', 'start', '--hostname', '127.0.0.1', '--port', '0')
}

const developmentServers = {
  vite: ['vite', '--host', '127.0.0.1', '--port', '0'],
  next: ['next', 'dev', '--hostname', '127.0.0.1', '--port', '0'],
}

async function startServer(app, command, ...args) {
  const server = spawn(join(installed, 'node_modules/.bin', command), args, {
    cwd: app,
    env: { ...env, NO_COLOR: '1' },
    detached: true,
  })
  const origin = await new Promise((resolve, reject) => {
    let log = ''
    server.stdout.on('data', (chunk) => {
      log += chunk
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(log)
      if (address && /ready/i.test(log)) resolve(address[0])
    })
    server.on('exit', () => reject(new Error(`${command} stopped:\n${log}`)))
  })
  // The whole group, as a development server starts processes of its own.
  return { origin, close: () => process.kill(-server.pid, 'SIGKILL') && once(server, 'exit') }
}

/** A card takes its hue from the page, so only its lightness is compared. */
async function styleOf(locator, property) {
  const value = await locator
    .first()
    .evaluate((node, name) => getComputedStyle(node)[name], property)
  return value.replace(/^oklch\(([\d.]+) .*/, 'lightness $1')
}

const colours = {
  light: { surface: 'lightness 0.98', text: 'lightness 0.24', keyword: 'rgb(160, 17, 31)' },
  dark: { surface: 'lightness 0.21', text: 'lightness 0.94', keyword: 'rgb(255, 123, 114)' },
}

const applications = [['vite', startVite], ...(isWhole ? [['next', startNext]] : [])]

describe.each(applications)('the %s application', (name, start) => {
  let server
  beforeAll(async () => void (server = await start()))
  afterAll(() => server?.close())

  async function ask(colorScheme) {
    const opened = await openPage(browser, [server], {
      colorScheme,
      viewport: { width: 640, height: 700 },
    })
    const { page } = opened
    await page.goto(server.origin, { waitUntil: 'networkidle' })
    await page.getByRole('button', { name: 'Send' }).click()
    await page.locator('#chat [aria-busy] h2').waitFor()
    await page.locator('#chat .hardmark:not([aria-busy]) .katex').first().waitFor()
    await page.locator('#chat pre span[style]').first().waitFor()
    await page.locator('#chat [data-hardmark=diagram] img').waitFor()
    return opened
  }

  async function coloursIn(page) {
    const block = page.locator('#chat [data-hardmark=code-block]')
    return {
      surface: await styleOf(block, 'backgroundColor'),
      text: await styleOf(block, 'color'),
      keyword: await styleOf(block.locator('pre span[style]'), 'color'),
    }
  }

  it.each(['light', 'dark'])('streams an answer, %s', async (scheme) => {
    const { page, problems, aborted } = await ask(scheme)
    const screenshot = (part) => ({ path: join(root, `.cache/apps/${name}-${part}-${scheme}.png`) })
    expect(await coloursIn(page)).toEqual(colours[scheme])
    expect(await styleOf(page.locator('#chat .katex .mathnormal'), 'fontFamily')).toMatch(/KaTeX/)

    for (const id of ['#chat', '#readme']) {
      const style = (selector, property) => styleOf(page.locator(`${id} ${selector}`), property)
      expect([
        await style('h2', 'fontSize'),
        await style('td', 'borderTopWidth'),
        await style('td', 'paddingLeft'),
        await style('ul', 'listStyleType'),
        await style('a:visible', 'textDecorationLine'),
        await style('[data-hardmark=code-block]', 'backgroundColor'),
      ]).toEqual(['20.8px', '1px', '12px', 'disc', 'underline', colours[scheme].surface])
    }
    await page.locator('#chat .hardmark').last().screenshot(screenshot('answer'))

    await page.locator('#chat a:visible').click()
    const dialog = page.getByRole('dialog')
    expect(await styleOf(dialog, 'backgroundColor')).toBe(colours[scheme].surface)
    const { x, y } = await dialog.boundingBox()
    expect(Math.min(x, y)).toBeGreaterThan(50)
    await page.screenshot(screenshot('chat'))
    expect([problems, aborted]).toEqual([[], []])
  })

  it.each([
    ['light', 'dark'],
    ['dark', 'light'],
  ])("lets a class, and then the variable, overrule the system's %s", async (system, other) => {
    const { page } = await ask(system)
    await page.evaluate((scheme) => document.documentElement.classList.add(scheme), other)
    expect(await coloursIn(page)).toEqual(colours[other])

    await page.locator('#chat a:visible').click()
    for (const [value, scheme] of [
      [system, system],
      [other, other],
      ['light dark', system],
    ]) {
      await page.addStyleTag({ content: `.hardmark { --hardmark-color-scheme: ${value} }` })
      expect(await coloursIn(page)).toEqual(colours[scheme])
      expect(await styleOf(page.getByRole('dialog'), 'backgroundColor')).toBe(
        colours[scheme].surface,
      )
    }
  })

  it('has faded its text in, and has line numbers, an alert, a larger view and a download', async () => {
    const { page, problems } = await ask('light')
    const number = page.locator('#chat [data-hardmark=line-number]').last()
    expect([
      await page.evaluate(() => CSS.highlights.size > 0),
      await number.evaluate((node) => getComputedStyle(node, '::before').content),
      await styleOf(page.locator('#chat [data-hardmark=alert]'), 'borderLeftColor'),
    ]).toEqual([true, '"3"', 'rgb(31, 157, 69)'])

    await page.getByLabel('View larger').press('Enter')
    expect((await page.getByRole('dialog').getByRole('img').boundingBox()).width).toBeGreaterThan(
      550,
    )
    await page.getByLabel('Close').click()
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByLabel('Download code').click(),
    ])
    expect([download.suggestedFilename(), problems]).toEqual(['code.ts', []])
  })

  /** A server has rendered all of the message, and a browser alone shows source. */
  const meanwhile = name === 'next' ? /^Parts\s+Press Enter\.\s+It takes [^$]+$/ : source

  it('shows the rest of a message until the HTML parser and KaTeX arrive, and keeps it then', async () => {
    const parts = await openParts(browser, server)
    expect(await parts.text()).toMatch(meanwhile)
    await parts.release()
    await parts.addMessage()
    await parts.waitUntilComplete()
    expect([await parts.heading.evaluate((node) => node.isConnected), parts.problems]).toEqual([
      true,
      [],
    ])
  })

  it('works on while they are late', async () => {
    const parts = await openParts(browser, server)
    await parts.addMessage()
    expect(await parts.text()).toMatch(meanwhile)
    await parts.release()
    await parts.waitUntilComplete()
    expect(parts.problems).toEqual([])
  })

  it('loses no text if they fail, and tries again for a later message', async () => {
    const parts = await openParts(browser, server, { fails: true })
    await parts.page.waitForTimeout(1000)
    expect(await parts.text()).toMatch(meanwhile)
    await parts.release()
    await parts.addMessage()
    await parts.waitUntilComplete()
    expect(parts.problems.filter((problem) => !problem.includes('ERR_FAILED'))).toEqual([])
  })

  async function expectWorker(from) {
    const { page, problems } = await openPage(browser, [from])
    await page.goto(`${from.origin}/worker`, { timeout: 120_000 })
    await page.locator('pre span[style]').first().waitFor({ timeout: 120_000 })
    // One that fails is ended, and the main thread takes over.
    expect([page.workers().length, problems]).toEqual([1, []])
  }

  it('highlights in a worker, built', () => expectWorker(server))

  it.runIf(isWhole)('highlights in a worker, in development', async () => {
    const development = await startServer(join(installed, name), ...developmentServers[name])
    await expectWorker(development).finally(development.close)
  })

  it.runIf(name === 'next')('shows reasoning and a citation, and stops', async () => {
    const { page, problems } = await openPage(browser, [server])
    await page.goto(server.origin, { waitUntil: 'networkidle' })
    await page.getByRole('button', { name: 'Send' }).click()
    await page.locator('#chat [aria-busy] h2').waitFor()
    await page.getByRole('button', { name: 'Stop' }).click()
    await page.locator('#chat [aria-busy]').waitFor({ state: 'detached' })
    expect([
      await page.locator('#chat details:not([open]) [data-hardmark=citation]').getAttribute('href'),
      await page.locator('#chat .katex').count(),
      problems,
    ]).toEqual(['https://docs.example/source', 0, []])
  })

  it.runIf(name === 'next')('follows a link to its own page through next/link', async () => {
    const { page, context } = await openPage(browser, [server])
    const requests = []
    page.on('request', (request) => requests.push(request.url()))
    await page.goto(`${server.origin}/links`, { waitUntil: 'networkidle' })
    await page.evaluate(() => (window.isSameDocument = true))
    expect(requests.filter((url) => url.includes('/parts?'))).toEqual([])
    await page.getByRole('link', { name: 'parts' }).click()
    await page.getByRole('heading', { name: 'Parts' }).waitFor()
    expect([await page.evaluate(() => window.isSameDocument), context.pages().length]).toEqual([
      true,
      1,
    ])
  })

  it.runIf(name === 'next')(
    "renders the HOC and hardmark/react-markdown on the server, and lets Tailwind's utilities win",
    async () => {
      const { page, problems } = await openPage(browser, [server], { javaScriptEnabled: false })
      await page.goto(server.origin)
      expect(await page.locator('#stored').innerText()).toContain('[Image blocked: A chart]')
      expect(await page.locator('#drop-in').innerHTML()).toMatch(/<q>Quoted<.*Image blocked/)
      expect([
        await styleOf(page.locator('#utilities h1'), 'fontSize'),
        await styleOf(page.locator('#utilities h1'), 'marginBottom'),
        await styleOf(page.locator('#utilities p'), 'lineHeight'),
      ]).toEqual(['48px', '40px', '40px'])
      expect(parseFloat(await styleOf(page.locator('#numbers ol'), 'paddingLeft'))).toBeGreaterThan(
        48,
      )
      expect(problems).toEqual([])
    },
  )
})

describe.runIf(isWhole)('the application with Tailwind 3 and renderers of its own', () => {
  let server
  beforeAll(async () => {
    server = await startVite('tailwind3', ['tailwindcss@3.4.17', '@tailwindcss/typography@0.5.16'])
  })
  afterAll(() => server?.close())

  async function open(colorScheme = 'light') {
    const viewport = { width: 640, height: 700 }
    const opened = await openPage(browser, [server], { colorScheme, viewport })
    const { page } = opened
    await page.goto(server.origin)
    await page.locator('#own [data-hardmark=diagram] img').waitFor()
    await page.locator('#own pre span[style]').first().waitFor()
    return { ...opened, style: (selector, name) => styleOf(page.locator(selector), name) }
  }

  it('wins over the reset, and loses to a utility', async () => {
    const { page, style, problems } = await open()
    expect([
      await style('#reset h2', 'fontSize'),
      await style('#reset ol', 'listStyleType'),
      await style('#reset a', 'textDecorationLine'),
      await style('#reset td', 'borderTopWidth'),
      await style('#own h2', 'fontSize'),
    ]).toEqual(['20.8px', 'decimal', 'underline', '1px', '48px'])

    await page.locator('#reset a').click()
    expect(await style('dialog button:last-child', 'backgroundColor')).toBe(colours.light.text)
    expect(problems).toEqual([])
  })

  it.each(['light', 'dark'])('has blocks that look right inside `prose`, %s', async (scheme) => {
    const { page, style } = await open(scheme)
    await page.locator('#prose').screenshot({ path: join(root, `.cache/apps/prose-${scheme}.png`) })
    for (const pre of ['#prose pre', '#own pre']) {
      expect({
        surface: await style(pre, 'backgroundColor'),
        text: await style(pre, 'color'),
        keyword: await style(`${pre} span[style]`, 'color'),
      }).toEqual(colours[scheme])
    }
    const words = page.locator('#prose [data-hardmark=alert] p')
    expect([
      ...(await Promise.all(
        ['pre', 'table', 'img'].map((it) => style(`#prose ${it}`, 'marginTop')),
      )),
      await style('#prose td', 'paddingLeft'),
      await style('#prose td:nth-child(3)', 'textAlign'),
      await styleOf(words, 'fontStyle'),
      await words.first().evaluate((node) => getComputedStyle(node, '::before').content),
    ]).toEqual(['0px', '0px', '0px', '11.2px', 'right', 'normal', 'none'])
  })

  it('has a `pre` that reads the code from its child', async () => {
    const { page } = await open()
    expect(await page.locator('figcaption').textContent()).toBe('ts, 3 lines')
    expect(await page.locator('figure [data-line]').count()).toBe(3)
  })
})
