import { fireEvent, screen, waitFor } from '@testing-library/react'
import fc from 'fast-check'
import { defaultRehypePlugins, harden } from 'hardmark'
import { describe, expect, it, vi } from 'vitest'
import { longAnswers, readmes, realAnswers } from '../../../support/corpus.js'
import { namesOtherHost } from '../../../../src/policy/named-host.js'
import { DropIn, finished, hardened, mount, stream } from '../../../support/render.jsx'

const markIn = (html) => /data-hardmark="link-host"[^>]*>\((.*?)\)</.exec(html)?.[1]
const away = 'https://other.example/login'

describe.each([
  ['StreamingMarkdown', {}],
  ['hardmark/react-markdown', { as: DropIn }],
])('the real host, in %s', (_, face) => {
  it('follows a link that names another, once the link is complete', () => {
    const { texts } = stream(`[https://bank.example](${away}) now`, face)
    expect(texts.at(-1)).toBe('https://bank.example (other.example) now')
    expect(texts.filter((text) => /other(?!\.example\))/.test(text))).toEqual([])
  })

  it.each([
    'bank.example',
    'www.bank.zip',
    'Log in at **bank**.co.uk today',
    'help@bank.com',
    'bank.zip/login',
    '请访问bank.com登录',
    'https://localhost:3000',
    'https://銀行.jp',
    'https://other.example@bank.example',
    'https://other.example.bank.example',
    'other.example/ or bank.de',
    'ba\u200Bnk.c\u00ADom',
    'bank\u2024com',
    'bank\u3002com',
    'ｂａｎｋ．ｃｏｍ',
    'bank.c\u043Em',
    '\u043Ether.example',
    '\u202Emoc.knab',
  ])('follows %j', (text) => {
    expect(markIn(finished(`[${text}](${away})`, face))).toBe('other.example')
  })

  it.each([
    ['https://bank.example@other.example/a', 'other.example'],
    ['https://\u0430pple.com/', 'xn--pple-43d.com'],
  ])('follows %s, which is not what it seems', (url, host) => {
    expect(markIn(finished(`<${url}>`, face))).toBe(host)
  })

  it.each([
    'Node.js',
    'README.md',
    'Node.js/Deno',
    'ASP.NET Core',
    'Array.prototype.map()',
    'v1.2.3, e.g. this',
    'www.other.example',
    'OTHER.example.',
    'https://other.example:8443/a?b=bank.example',
  ])('does not follow %j', (text) => {
    expect(markIn(finished(`[${text}](${away})`, face))).toBeUndefined()
  })

  it.each([
    [away, { allowedLinkPrefixes: ['*'] }],
    [away, { defaultOrigin: 'https://other.example' }],
    ['/login', {}],
    ['mailto:a@other.example', {}],
    ['https://bank.example', { urlTransform: (url) => `https://out.example/?${url}` }],
  ])('does not follow a link to %s with %j', (url, props) => {
    expect(markIn(finished(`[bank.example](${url})`, { ...face, ...props }))).toBeUndefined()
  })

  it('is kept from renderers and filters, and follows the props at once', () => {
    const components = { a: ({ children }) => <u>{children}</u>, span: () => null }
    const { show } = mount({ ...face, components, allowedElements: ['p', 'a'] })
    const text = `[bank.example](${away})`
    expect(show(text)).toMatch(/^<p><u>bank.example<\/u> <span.*>\(other.example\)<\/span><\/p>$/)
    expect(markIn(show(text, { allowedLinkPrefixes: ['*'] }))).toBeUndefined()
  })
})

it('goes by the text that is seen', () => {
  const text = `<a href="${away}">https://<rp>other.example/</rp>bank.example</a>`
  expect(markIn(finished(text))).toBe('other.example')
})

it('takes the list of a `harden` that the caller names, and is not in the HOC', () => {
  const text = `[bank.example](${away})`
  const withHarden = (entry) => markIn(finished(text, { rehypePlugins: [entry] }))
  expect(withHarden([harden, { allowedLinkPrefixes: ['*'] }])).toBeUndefined()
  expect(withHarden(defaultRehypePlugins.harden)).toBe('other.example')
  expect(markIn(hardened(text, { allowedLinkPrefixes: ['*'] }))).toBeUndefined()
})

it('finds a host with any invisible characters in it, and any words around it', () => {
  const gap = fc.constantFrom('', '', '\u200B', '\u2060', '\u00AD', '\uFE0F', '\u{E0061}')
  const words = fc.constantFrom('', 'See ', '(', '访问', 'https://', 'www.', 'other.example ')
  const property = fc.property(words, fc.infiniteStream(gap), (before, gaps) => {
    const host = Array.from('bank.com', (letter) => letter + gaps.next().value).join('')
    expect(namesOtherHost(before + host, 'other.example')).toBe(true)
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

it('marks hardly any link of a README or a real answer', () => {
  const texts = [...readmes().map(({ markdown }) => markdown), ...realAnswers(), ...longAnswers()]
  const links = texts.flatMap((text) => [...text.matchAll(/\[([^[\]<]+)\]\((http[^\s)]+)\)/g)])
  const marked = links.filter(
    ([, text, url]) => URL.canParse(url) && namesOtherHost(text, new URL(url).hostname),
  )
  expect(links.length).toBeGreaterThan(1000)
  expect(marked.length / links.length).toBeLessThan(0.005)
})

describe('a click, by default', () => {
  function click(text, props, options) {
    const open = vi.spyOn(window, 'open').mockImplementation(() => null)
    const { container, show } = mount(props, options)
    show(text)
    const isFollowed = fireEvent.click(container.querySelector('a'))
    return { open, isFollowed, asks: screen.queryByRole('dialog') !== null }
  }
  const withHandler = (onClick) => ({
    components: { a: ({ node: _, ...props }) => <a {...props} onClick={onClick} /> },
  })

  it.each([
    `[a](${away})`,
    `[https://other.example](${away})`,
    `[${away}](${away}?q=secret)`,
    `<a href="${away}?q=secret">${away}<rp>?q=secret</rp></a>`,
    `<${away}?\u{E0061}>`,
    '<https://bank.example@other.example/>',
    '<https://\u0430pple.com/>',
    '[a](//other.example/)',
  ])('asks for %j', (text) => {
    expect(click(text)).toMatchObject({ asks: true, isFollowed: false })
  })

  it.each([
    [away, {}],
    ['https://other.example', {}],
    ['www.other.example/a', {}],
    ['<https://other.example/日本>', {}],
    ['[a](/a)', {}],
    [`[a](${location.origin}/a)`, {}],
    ['[a](mailto:a@other.example)', {}],
    [`[a](${away})`, { allowedLinkPrefixes: ['*'] }],
    [`[a](${away})`, { linkSafety: { enabled: false } }],
    [`[a](${away})`, { linkSafety: { onLinkCheck: () => true } }],
    [`[a](${away})`, { as: DropIn }],
  ])('does not ask for %j with %j', (text, props) => {
    expect(click(text, props)).toMatchObject({ asks: false, isFollowed: true })
  })

  it("is left to a link's handler, or an outer one, that takes it", () => {
    const take = (event) => event.preventDefault()
    const wrapper = (props) => <main onClick={take} {...props} />
    expect(click(`[a](${away})`, withHandler(take)).asks).toBe(false)
    expect(click(`[a](${away})`, {}, { wrapper }).asks).toBe(false)
  })

  it('asks although a handler stops it, and calls that handler once', () => {
    const onClick = vi.fn((event) => event.stopPropagation())
    const { asks, open } = click(`[a](${away})`, withHandler(onClick))
    fireEvent.click(screen.getByRole('button', { name: 'Open link' }))
    expect([asks, onClick.mock.calls.length]).toEqual([true, 1])
    expect(open.mock.calls).toEqual([[away, '_blank', 'noopener,noreferrer']])
  })

  it.each([[() => true], [async () => true]])(
    "lets the application's router follow a link that %s approves",
    async (onLinkCheck) => {
      const navigate = vi.fn()
      const route = (event) => {
        if (!event.defaultPrevented) navigate()
        event.preventDefault()
      }
      const linkSafety = { enabled: true, onLinkCheck }
      const { open } = click('[a](/a)', { ...withHandler(route), linkSafety })
      await waitFor(() => expect(navigate).toHaveBeenCalledOnce())
      expect(open).not.toHaveBeenCalled()
    },
  )
})

describe('linkSafety', () => {
  function click(linkSafety, href = 'https://trusted.example@аpple.example/a') {
    const open = vi.spyOn(window, 'open').mockImplementation(() => null)
    mount({
      linkSafety: { enabled: true, ...linkSafety },
      components: {
        a: (props) => (
          <a href={props.href} target="_blank">
            {props.children}
          </a>
        ),
      },
    }).show(`[**a**](${href})`)
    return { open, isFollowed: fireEvent.click(screen.getByText('a')) }
  }

  it('shows the real host', () => {
    expect(click({}).isFollowed).toBe(false)
    expect(document.querySelector('dialog strong').textContent).toBe('xn--pple-43d.example')
  })

  it.each([[{ enabled: false }], [{ onLinkCheck: () => true }]])(
    'leaves the click alone with %j',
    (options) => {
      expect(click(options).isFollowed).toBe(true)
      expect(screen.queryByRole('dialog')).toBeNull()
    },
  )

  it('opens the link when a check agrees later', async () => {
    const { open, isFollowed } = click({ onLinkCheck: async () => true }, 'https://a.example/')
    await waitFor(() =>
      expect(open.mock.calls).toEqual([['https://a.example/', '_blank', 'noopener,noreferrer']]),
    )
    expect([isFollowed, screen.queryByRole('dialog')]).toEqual([false, null])
  })

  it.each([
    [() => false],
    [async () => 'yes'],
    [() => Promise.reject(new Error('down'))],
    [() => JSON.parse('{')],
  ])('asks when the check is %s', async (onLinkCheck) => {
    const { open } = click({ onLinkCheck })
    await screen.findByRole('dialog')
    expect(open).not.toHaveBeenCalled()
  })

  it("keeps its dialog's events from an application's dialog around it", () => {
    const onEvent = vi.fn()
    const wrapper = (props) => <dialog open onCancel={onEvent} onClose={onEvent} {...props} />
    mount({ linkSafety: { enabled: true } }, { wrapper }).show('[a](https://a.example/)')
    fireEvent.click(screen.getByText('a'))
    const dialog = document.querySelector('[data-hardmark=link-dialog]')
    fireEvent(dialog, new Event('cancel'))
    dialog.open = false
    fireEvent(dialog, new Event('close'))
    expect([dialog.isConnected, onEvent.mock.calls]).toEqual([false, []])
  })

  it("uses a caller's modal", () => {
    const { open } = click(
      { renderModal: ({ url, onConfirm }) => <button onClick={onConfirm}>{url}</button> },
      'https://a.example/',
    )
    fireEvent.click(screen.getByRole('button', { name: 'https://a.example/' }))
    expect([open.mock.calls.length, screen.queryByRole('button')]).toEqual([1, null])
  })
})
