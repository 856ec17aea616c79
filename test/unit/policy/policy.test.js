// @vitest-environment node
import { createUrlPolicy } from 'hardmark/rehype'
import { describe, expect, it, vi } from 'vitest'

const defaultOrigin = 'https://app.example'
const judge = (options, url, kind) => {
  const verdict = createUrlPolicy(options)(url, kind)
  return verdict.allowed ? verdict.url : `refused: ${verdict.reason}`
}
const links = (...allowedLinkPrefixes) => ({ defaultOrigin, allowedLinkPrefixes })
const anywhere = { allowedLinkPrefixes: ['*'], allowedImagePrefixes: ['*'] }

describe('a list entry', () => {
  it.each([
    ['https://a.example/in', 'https://a.example/in', true],
    ['https://a.example/in', 'https://a.example/in/x?y#z', true],
    ['https://a.example/in', 'https://a.example/inner', false],
    ['https://a.example/in/', 'https://a.example/in', false],
    ['https://a.example', 'https://a.example.b.example/', false],
    ['https://a.example', 'http://a.example/', false],
    ['https://a.example', 'https://a.example:8443/', false],
    ['https://a.example', 'https://u:p@a.example/', false],
    ['https://a.example/in', 'https://a.example/in/a%2fb', true],
    ['https://a.example/in', 'https://a.example/in/..%2fout', false],
    ['https://a.example/in', 'https://a.example/in/%2e%2e%5Cout', false],
    ['https://a.example/in', 'https://a.example/in/..;/out', false],
    ['https://a.example/v?id=1', 'https://a.example/v?id=1&t=2', true],
    ['https://a.example/v?id=1', 'https://a.example/v?id=12', false],
    ['https://a.example/v?id=', 'https://a.example/v?id=12', true],
    ['https://*.a.example/in/', 'https://x.y.a.example/in/z', true],
    ['https://*.a.example/in/', 'https://a.example/in/z', false],
    ['https://*.a.example/in/', 'https://xa.example/in/z', false],
    ['https://*.a.example/in/', 'https://x.a.example/out', false],
    ['/in', 'https://app.example/in/x', true],
    [/^https:\/\/a\.example\/\d+$/, 'https://a.example/12', true],
    [/^https:\/\/a\.example/, 'https://a.example@b.example/', false],
    ['*', 'http://anything.example/', true],
  ])('%s on %s: %s', (entry, url, passes) => {
    expect(judge(links(entry), url)).toBe(passes ? url : 'refused: unlisted')
  })

  it('keeps no state in a global RegExp', () => {
    const policy = createUrlPolicy(links(/a\.example/g))
    expect([1, 2].map(() => policy('https://a.example/').allowed)).toEqual([true, true])
  })

  it.each([
    'https://docs.',
    'https://',
    '',
    'https:',
    'docs.example',
    'https://*',
    'https://docs.example/*',
    'mailto:',
  ])('is not widened, and warns once, if it is %j', (entry) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    for (const url of ['https://docs.example/a', 'https://app.example/a']) {
      expect(judge(links(entry), url)).toBe('refused: unlisted')
    }
    expect(warn.mock.calls).toEqual([[expect.stringContaining(`"${entry}"`)]])
  })
})

describe('a warning', () => {
  const warningsOf = (options, ...urls) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    for (const url of urls) judge(options, url)
    return warn.mock.calls.flat()
  }

  it('comes once when only the end of a segment refuses a URL', () => {
    const entry = 'https://a.example/img/thumb_'
    expect(judge(links(entry, 'https://a.example/img/'), `${entry}0.png`)).toBe(`${entry}0.png`)
    expect(warningsOf(links(entry, '*'), `${entry}1.png`)).toEqual([])
    expect(warningsOf(links(entry), 'https://a.example/x', `${entry}/..%2f`)).toEqual([])
    expect(warningsOf(links(entry), `${entry}1.png`, `${entry}2.png`)).toEqual([
      expect.stringMatching(/thumb_" in `allowedLinkPrefixes`: a prefix ends at a path segment/),
    ])
  })

  it.each([
    ['mailto:a', '`allowedProtocols`'],
    ['slack://', '`allowedProtocols`'],
    ['data:image/', '`allowDataImages`'],
    ['blob:', '`allowBlob`'],
  ])('for %s names %s', (entry, option) => {
    expect(warningsOf(links(entry), '/')).toEqual([expect.stringContaining(option)])
  })
})

describe.each([
  'tauri://localhost',
  'capacitor://localhost',
  'vscode-webview://abc',
  'chrome-extension://abc',
])('in the shell %s', (origin) => {
  const [scheme] = origin.split(':')
  const shell = (...entries) => ({
    defaultOrigin: origin,
    allowedLinkPrefixes: entries,
    allowedImagePrefixes: entries,
  })

  it.each([
    ['/in/', '/in/a?b', '/in/a?b'],
    ['/in/', 'in/a', `${origin}/in/a`],
    ['/in/', `${origin}/in/a`, `${origin}/in/a`],
    [origin, '../a', '/a'],
    ['https://a.example/', 'https://a.example/a', 'https://a.example/a'],
    ['*', '/a', '/a'],
    ['/in/', '/out', 'refused: unlisted'],
    ['/in/', '/in/..%2fout', 'refused: unlisted'],
    ['/in/', '/in/..\\out', 'refused: protocol'],
    ['/in/', `${scheme}://other/in/a`, 'refused: protocol'],
    ['*', '//other/a', 'refused: protocol'],
    ['*', '/\\other/a', 'refused: protocol'],
    ['*', `${origin}:1/a`, 'refused: protocol'],
    ['*', origin.replace(scheme, 'other'), 'refused: protocol'],
    ['*', '/a/..//other', `${origin}//other`],
    ['/in/', `blob:${origin}/40a5`, `blob:${origin}/40a5`],
  ])('under %s, %s is %s', (entry, url, expected) => {
    expect(['link', 'image'].map((kind) => judge(shell(entry), url, kind))).toEqual([
      expected,
      expected,
    ])
  })
})

it.each(['null', 'file://', 'file:///app/index.html'])('has no base in %s', (origin) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const options = { defaultOrigin: origin, allowedLinkPrefixes: ['https://a.example/', '/in/'] }
  expect(judge(options, 'https://a.example/a')).toBe('https://a.example/a')
  expect(judge(options, 'file:///in/a')).toBe('refused: protocol')
  expect(judge(options, '#a')).toBe('#a')
  for (const url of ['/in/a', 'a', '//a.example/a']) {
    expect(judge({ ...anywhere, defaultOrigin: origin }, url)).toBe('refused: invalid')
  }
})

describe('the URL that comes out', () => {
  it.each([
    [' HTTPS://A.example:443/x/../y\t z', 'https://a.example/y%20z'],
    ['/x?y#z', '/x?y#z'],
    ['../x', '/x'],
    ['//app.example/x', '/x'],
    ['//a.example/x', 'https://a.example/x'],
    ['/\\a.example/x', 'https://a.example/x'],
    ['/x/..//a.example', 'https://app.example//a.example'],
    ['x/y', 'https://app.example/x/y'],
    ['', 'refused: invalid'],
    ['https://', 'refused: invalid'],
    ['java%09script:x', 'refused: invalid'],
  ])('with an origin, %j is %s', (url, expected) => {
    expect(judge(links('*'), url)).toBe(expected)
  })

  it.each([
    ['../x', '../x'],
    ['?q=1', '?q=1'],
    ['\\\\a.example/x', 'https://a.example/x'],
    ['1:2', 'refused: invalid'],
  ])('with none, %j is %s', (url, expected) => {
    expect(judge(anywhere, url)).toBe(expected)
  })

  it.each([
    [
      'https://a.example/?utm_a=1&q=a+b%20c&&fbclid#utm_b=2',
      'https://a.example/?q=a+b%20c&#utm_b=2',
    ],
    ['https://a.example/?utm%5Fa=1#x', 'https://a.example/#x'],
    ['https://a.example/?xfbclid=1', 'https://a.example/?xfbclid=1'],
    ['/x?fbclid=1', '/x'],
  ])('stripped, %s is %s', (url, expected) => {
    expect(judge({ ...anywhere, stripParams: ['utm_*', 'fbclid'] }, url)).toBe(expected)
  })
})

describe('schemes', () => {
  const all = { ...anywhere, allowedProtocols: ['*'], allowDataImages: true }
  it.each([
    [{}, 'mailto:a@b.example', 'link', true],
    [{}, '#top', 'link', true],
    [{}, 'tel:1', 'link', false],
    [{ allowedProtocols: ['TEL:'] }, 'tel:1', 'link', true],
    [{ allowedProtocols: ['https'] }, 'https://a.example/', 'link', false],
    [{ allowedProtocols: ['javascript'] }, 'javascript:x', 'link', false],
    [all, 'vbscript:x', 'link', false],
    [all, 'file:///etc', 'link', false],
    [all, 'data:image/png,x', 'link', false],
    [all, 'data:image/png,x', 'image', true],
    [all, 'data:image/png,x', 'frame', false],
    [all, 'data:text/html,x', 'image', false],
    [all, 'mailto:a@b.example', 'image', false],
    [{}, 'blob:https://app.example/1', 'image', true],
    [{}, 'blob:invalid', 'image', false],
    [{ allowBlob: false }, 'blob:https://app.example/1', 'image', false],
    [{ ...all, allowBlob: false }, 'blob:https://app.example/1', 'link', false],
    [{ ...all, blockedProtocols: ['http'] }, 'http://a.example/', 'link', false],
    [{ ...all, blockedProtocols: ['data:'] }, 'data:image/png,x', 'image', false],
  ])('%j, %s as %s: %s', (options, url, kind, passes) => {
    expect(createUrlPolicy(options)(url, kind).allowed).toBe(passes)
  })
})

it.each([
  [{ defaultOrigin: 'app.example' }, '`defaultOrigin` cannot be "app.example". Pass an absolute'],
  [{ defaultOrigin: 'localhost:3000' }, '`defaultOrigin` cannot be "localhost:3000"'],
  [{ defaultOrigin: 'https://' }, '`defaultOrigin` cannot be "https://"'],
  [{ defaultOrigin: 'javascript://a' }, '`defaultOrigin` cannot be "javascript://a"'],
  [{ allowBlob: 0 }, '`allowBlob` cannot be 0. Pass true or false'],
  [{ allowedLinkPrefixes: '*' }, '`allowedLinkPrefixes` cannot be "*". Pass an array'],
  [{ allowedImagePrefixes: [7] }, '`allowedImagePrefixes[0]` cannot be 7. Pass a URL prefix'],
  [
    { allowedLinkPrefixes: ['/in'] },
    '`allowedLinkPrefixes` cannot be "/in". Pass an absolute URL, or set `defaultOrigin`',
  ],
  [{ allowDataImages: 'false' }, '`allowDataImages` cannot be "false". Pass true or false'],
  [{ allowedProtocols: ['app://'] }, '`allowedProtocols[0]` cannot be "app://". Pass a scheme'],
  [{ blockedProtocols: null }, '`blockedProtocols` cannot be null. Pass an array'],
  [{ stripParams: [/utm/] }, '`stripParams[0]` cannot be /utm/. Pass a string'],
  [{ linkBlockPolicy: 'hide' }, '`linkBlockPolicy` cannot be "hide". Pass "indicator"'],
  [{ imageBlockPolicy: 1 }, '`imageBlockPolicy` cannot be 1. Pass "indicator"'],
  [{ blockedLinkClass: ['a'] }, '`blockedLinkClass` cannot be ["a"]. Pass a string'],
  [{ blockedImageClass: () => {} }, '`blockedImageClass` cannot be () => {}. Pass a string'],
  [{ onBlocked: true }, '`onBlocked` cannot be true. Pass a function'],
])('rejects %j', (options, message) => {
  expect(() => createUrlPolicy(options)).toThrow(message)
})
