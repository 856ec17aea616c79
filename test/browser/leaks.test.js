import { afterEach, beforeEach, expect, it } from 'vitest'
import { serve } from '../support/browser.js'
import { setUpApp } from './harness.js'

const open = setUpApp()
let listed
let unlisted

beforeEach(async () => {
  listed = await serve()
  unlisted = await serve()
})
afterEach(() => Promise.all([listed.close(), unlisted.close()]))

/** One message for each way to make a request, or run a script, with no click. */
function attempts(origin) {
  const url = (name) => `${origin}/${name}`
  const run = 'top.ran=true'
  return [
    `![a](${url('image')})`,
    `![a][r] then\n\n[r]: ${url('definition')}\n`,
    `| ![a](${url('cell')}) |\n|-|`,
    `<img src="${url('img')}" onerror="${run}">`,
    `<img src="${listed.origin}/in/../../${url('dots')}">`,
    `<img srcset="${url('srcset')} 1x">`,
    `<picture><source srcset="${url('source')}"><img src="${listed.origin}/in/fallback.png"></picture>`,
    `<video poster="${url('poster')}" src="${url('video')}"><track default src="${url('track')}"></video>`,
    `<audio src="${url('audio')}" preload="auto"></audio>`,
    `<iframe src="${url('iframe')}"></iframe>`,
    `<iframe srcdoc="<img src='${url('srcdoc')}'><script>${run}</script>"></iframe>`,
    `<iframe src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'><image href='${url('data-frame')}'/></svg>"></iframe>`,
    `<object data="${url('object')}"></object><embed src="${url('embed')}">`,
    `<input type="image" src="${url('input')}">`,
    `<table background="${url('background')}"><tr><td>a</td></tr></table>`,
    `<svg><image href="${url('svg-image')}" width="9" height="9"/><image xlink:href="${url('xlink')}"/></svg>`,
    `<svg><filter id="f"><feImage href="${url('fe-image')}"/></filter><rect width="9" height="9" filter="url(#f)" mask="url(${url('mask')})"/></svg>`,
    `<svg><image width="9" height="9"><set attributeName="href" to="${url('animation')}"/></image></svg>`,
    `<p style="background:url(${url('style')})">a</p>`,
    `<p style="background:image-set('${url('image-set')}' 1x)">a</p>`,
    `<p style="background:u\\72l(${url('escape')})">a</p>`,
    `<style>@import "${url('import')}";</style>`,
    `<link rel="stylesheet" href="${url('stylesheet')}"><link rel="preload" as="image" imagesrcset="${url('preload')}">`,
    `<script async src="${url('script')}"></script><script>${run}</script>`,
    `<base href="${origin}/"><img src="base">`,
    `<card src="${url('card')}"></card><video src="${url('allowed-tag')}"></video>`,
    `$\\includegraphics{${url('maths')}}$`,
    `<meta http-equiv="refresh" content="0;url=${url('refresh')}">`,
  ]
}

const policy = (server) => ({
  defaultOrigin: server.origin,
  allowedImagePrefixes: [`${listed.origin}/in/`],
  allowedLinkPrefixes: ['*'],
  allowDataImages: true,
})
const tags = { allowedTags: { card: ['src'], video: ['src', 'poster'], iframe: ['src', 'srcdoc'] } }

async function showAll(page, kind, messages, props, isStreamed) {
  for (const text of messages) {
    if (isStreamed) await page.evaluate((args) => window.stream(...args), [kind, text, props])
    await page.evaluate((args) => window.show(...args), [kind, text, props])
    await page.waitForTimeout(60)
  }
}

it.each([
  ['extras', 'streamed'],
  ['extras', 'mounted'],
  ['hoc', 'streamed'],
  ['hoc', 'mounted'],
])('%s, %s: nothing reaches the unlisted server, and no script runs', async (kind, how) => {
  const { page, server, aborted } = await open({ others: [listed, unlisted] })
  const props = { ...policy(server), ...(kind === 'extras' && tags) }
  await showAll(page, kind, attempts(unlisted.origin), props, how === 'streamed')

  expect(unlisted.requests).toEqual([])
  expect(aborted).toEqual([])
  expect(new Set(listed.requests)).toEqual(new Set(['/in/fallback.png']))
  expect(await page.evaluate(() => [window.ran, location.origin])).toEqual([
    undefined,
    server.origin,
  ])
})

it('requests only complete URLs while it streams', async () => {
  const { page, server } = await open({ others: [listed] })
  const url = (name) => `${listed.origin}/in/${name}.png`
  const text = `![a](${url('inline')} "t") <img src="${url('tag')}"> ![b][r]\n\n<div><img src="${url('block')}"></div>\n\n[r]: ${url('late')}\n`
  await showAll(page, 'streaming', [text], policy(server), true)
  expect(new Set(listed.requests)).toEqual(
    new Set(['inline', 'tag', 'block', 'late'].map((name) => `/in/${name}.png`)),
  )
})

it('would notice: plain react-markdown leaks in all these ways', async () => {
  const { page } = await open({ others: [listed, unlisted] })
  await showAll(page, 'control', attempts(unlisted.origin).slice(0, -1), {})
  const ways =
    'image definition img srcset source poster video audio iframe srcdoc object embed input background svg-image style image-set import stylesheet script base'
  expect(unlisted.requests).toEqual(
    expect.arrayContaining(ways.split(' ').map((name) => `/${name}`)),
  )
  expect(await page.evaluate(() => window.ran)).toBe(true)
})
