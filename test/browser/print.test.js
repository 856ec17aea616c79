import { expect, it } from 'vitest'
import { katexStyles, setUpApp } from './harness.js'

const open = setUpApp()

const terms = (count) => Array.from({ length: count }, (_, index) => `x_{${index}}`).join(' + ')
const text = `~~~js
${'wide + '.repeat(40)}${'x'.repeat(200)}
~~~

${'| A heading '.repeat(12)}|
${'|-'.repeat(12)}|
${'| A sentence that is long enough to ask for a wide column '.repeat(12)}|

$$${terms(40)}$$

$$\\begin{aligned} a &= ${terms(30)} \\\\ b &= c \\end{aligned} \\tag{1}$$

So $\\frac{${terms(30)}}{2}$.

~~~mermaid
flowchart LR
${Array.from({ length: 20 }, (_, index) => `Step${index}`).join(' --> ')}
~~~`

it('cuts nothing off in print, and shows no buttons', async () => {
  const { page } = await open({ context: { viewport: { width: 650, height: 900 } } })
  await page.addStyleTag({ content: katexStyles })
  await page.evaluate((children) => window.show('core', children), text)
  await page.locator('img').waitFor()
  const cutOff = () =>
    page.evaluate(() =>
      Array.from(document.querySelectorAll('html, pre, [data-hardmark]'))
        .filter((it) => it.scrollWidth > it.clientWidth + 2)
        .map((it) => it.dataset.hardmark ?? it.localName),
    )
  expect(await cutOff()).toEqual(['pre', 'scroll', 'math', 'math', 'math', 'picture'])

  // This sends `beforeprint`, and the emulation then shows the layout that was printed.
  await page.pdf()
  await page.emulateMedia({ media: 'print' })
  expect([await cutOff(), await page.getByRole('button').count()]).toEqual([[], 0])
})
