import { describe, expect, it } from 'vitest'
import { engines } from '../support/engines/engines.js'
import { setUpEngine } from './harness.js'

/** Runs in the page. Gives a function from a word to the range that it has in the message. */
function addRangeOf() {
  window.rangeOf = (words) => {
    const block = window.one('#root')
    const start = block.textContent.indexOf(words)
    const range = new Range()
    const walker = document.createTreeWalker(block, NodeFilter.SHOW_TEXT)
    for (let at = 0; walker.nextNode(); at += walker.currentNode.length) {
      if (at <= start)
        range.setStart(walker.currentNode, Math.min(start - at, walker.currentNode.length))
      const end = start + words.length - at
      if (end > 0 && end <= walker.currentNode.length) range.setEnd(walker.currentNode, end)
      if (end <= walker.currentNode.length) return range
    }
    throw new Error(`No "${words}"`)
  }
}

const code = '~~~js\nlet first = 1\nconst total = sum'
const cases = [
  ['a paragraph', 'streaming', 'One two three', ' four five.\n\nSix', 'two thr'],
  ['the end of a paragraph', 'streaming', 'One two three', ' four five.', 'two three'],
  ['text that turns bold', 'streaming', 'One **two three', ' four** and `five`', 'ne two th'],
  [
    'text that turns into a link',
    'streaming',
    'See [the docs',
    '](https://a.example) now',
    'the do',
  ],
  ['a paragraph that turns into a heading', 'streaming', 'Intro\n\nOne two', '\n===\n\nx', 'ne tw'],
  [
    'an item of a list that turns loose',
    'streaming',
    '- one *two*\n- three',
    '\n\n- four',
    'one two',
  ],
  ['a cell', 'streaming', '| a | b |\n|-|-|\n| one two', ' three | x |\n| y | z |\n\nx', 'ne tw'],
  ['plain code', 'streaming', code, '(a, b)\nreturn total\n~~~\n\nx', 'total = s'],
  ['highlighted code', 'extras', code, '(a, b)\nreturn total\n~~~\n\nx', 'total = s'],
]

describe.each(engines)('a selection in %s', (engine) => {
  const load = setUpEngine(engine)

  async function open(kind, start) {
    const tab = await load()
    await tab.show(kind, start, { isStreaming: true })
    await tab.evaluate(addRangeOf)
    const write = (text, from) =>
      tab.evaluate((...args) => window.stream(...args), kind, text, {}, { from })
    return { ...tab, write, selected: () => tab.evaluate(() => String(getSelection())) }
  }

  it.each(cases)('survives the next tokens in %s', async (_, kind, start, rest, words) => {
    const tab = await open(kind, start)
    await tab.evaluate((text) => {
      const { startContainer, startOffset, endContainer, endOffset } = window.rangeOf(text)
      getSelection().setBaseAndExtent(endContainer, endOffset, startContainer, startOffset)
    }, words)
    if (kind === 'extras') await tab.appears('pre span[style]')
    await tab.write(start + rest, start.length)
    await tab.show(kind, start + rest)
    expect(await tab.selected()).toBe(words)
    const isBackward = await tab.evaluate(() => {
      const { focusNode, focusOffset } = getSelection()
      const { startContainer, startOffset } = getSelection().getRangeAt(0)
      return focusNode === startContainer && focusOffset === startOffset
    })
    expect(isBackward).toBe(true)
  })

  it.each([
    ['a paragraph', 'streaming', 'One two three four'],
    ['code', 'extras', '~~~js\nOne two three four'],
  ])('goes on while the mouse drags in %s', async (_, kind, start) => {
    const tab = await open(kind, start)
    const edgeOf = (words, side) =>
      tab.evaluate(
        (text, key) => {
          const box = window.rangeOf(text).getBoundingClientRect()
          return [box[key], box.y + box.height / 2]
        },
        words,
        side,
      )
    await tab.mouse(await edgeOf('two', 'left'), 'down')
    // The text changes before the mouse has moved, when the selection is still empty.
    if (kind === 'extras') await tab.appears('pre span[style]')
    await tab.write(`${start} f`, start.length)
    await tab.mouse(await edgeOf('two', 'right'))
    await tab.write(`${start} five`, start.length + 2)
    await tab.mouse(await edgeOf('three', 'right'))
    await tab.write(`${start} five six(7)\nseven`, start.length + 5)
    expect(await tab.selected()).toBe('two three')
    await tab.mouse(await edgeOf('four', 'right'), await edgeOf('five', 'right'), 'up')
    expect(await tab.selected()).toBe('two three four five')
  })

  it.each([
    ['streaming', 'a click'],
    ['streaming', 'a selection'],
    ['dropIn', 'a click'],
    ['dropIn', 'a selection'],
  ])('leaves the caret to a field that takes the focus, in %s after %s', async (kind, after) => {
    const tab = await load()
    await tab.show('editable', 'One two', { kind })
    await tab.click('p')
    if (after === 'a selection')
      await tab.evaluate(() => getSelection().selectAllChildren(window.one('p')))
    await tab.show('editable', 'One two three', { kind, isEditing: true })
    await tab.press('a')
    expect(await tab.evaluate(() => window.one('textarea').value)).toBe('a')
  })

  it('is left alone in a field of the application', async () => {
    const tab = await open('streaming', 'One')
    await tab.evaluate(() => {
      const field = document.body.appendChild(document.createElement('textarea'))
      field.value = 'A question'
      field.focus()
      field.setSelectionRange(2, 5)
    })
    await tab.write('One two', 3)
    const field = await tab.evaluate(() => {
      const { selectionStart, selectionEnd } = document.activeElement
      return [selectionStart, selectionEnd]
    })
    expect(field).toEqual([2, 5])
  })
})
