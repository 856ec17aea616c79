// @vitest-environment node
import { toHtml } from 'hast-util-to-html'
import { expect, it } from 'vitest'
import { createSession } from '../../../src/stream/session.js'
import { readmes, specExamples } from '../../support/corpus.js'
import { createPipeline } from '../../support/pipeline.js'
import { sample } from '../../support/sample.js'

// Repairs change nothing in markdown that is right. These are all the exceptions, each with its reason.

const examples = (spec, ...numbers) => numbers.map((number) => `${spec} ${number}`)

const inSpecifications = {
  'markdown after a line of tags': examples('commonmark', 151, 161, 166, 188),
  'a tag that is never closed': [
    ...examples('commonmark', 182, 203, 346, 478, 479, 493, 496, 526, 538, 615, 617, 629, 632, 633),
    'gfm 653',
  ],
  'an XML element that would leave nothing': examples('commonmark', 616, 619),
  'a tag that has no end': examples('commonmark', 156, 157, 158),
  'a script, a style or a declaration': examples(
    'commonmark',
    172,
    173,
    174,
    175,
    178,
    180,
    183,
    184,
    630,
    631,
  ),
  'a link with no target': examples('commonmark', 487, 488, 489, 569),
  'a product': ['commonmark 358'],
  'bold with a space inside a marker': examples('commonmark', 381, 393),
  'a sentence right after a table': ['gfm 202'],
  'a delimiter row of another width': ['gfm 203'],
  'a cell too many': ['gfm 204'],
  'a URL before an unmatched parenthesis': ['gfm 625'],
}

const inReadmes = {
  '`<COPYRIGHT HOLDER>` would vanish': ['doctrine', 'estraverse', 'esutils'],
  '`Array<HashProvider>` would lose its type': ['hashery'],
  'a link with no target would be marked as blocked': ['espree'],
  'a heading right below a tag would show its markers': ['type-check'],
  'a line that starts with a bold label is a line': ['unified'],
  'lines that start with a round bullet are a list': ['dom-serializer'],
}

const [repaired, plain] = [true, false].map((repair) => createPipeline({ repair }))
const htmlOf = (pipeline, text) => toHtml(createSession(pipeline)(text, false).tree)

function changed(documents) {
  // An alert is meant to change, so its marker is taken out.
  const texts = documents.map(({ markdown }) => markdown.replace(/\[!([A-Z]+)\]/gi, '$1'))
  return documents
    .filter((_, index) => htmlOf(repaired, texts[index]) !== htmlOf(plain, texts[index]))
    .map(({ name }) => name)
    .toSorted()
}

it.skipIf(specExamples.length === 0)(
  'changes only the listed examples of the specifications',
  () => {
    expect(changed(specExamples)).toEqual(Object.values(inSpecifications).flat().toSorted())
  },
)

it('changes only the listed READMEs of the installed packages', () => {
  const listed = Object.values(inReadmes).flat()
  const [all, some] = [readmes(), sample(readmes()).map(({ name }) => name)]
  const tried = all.filter(({ name }) => listed.includes(name) || some.includes(name))
  expect(tried.length).toBeGreaterThan(40)
  expect(changed(tried)).toEqual(listed.toSorted())
})
