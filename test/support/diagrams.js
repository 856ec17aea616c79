export const fenced = (source) => `\`\`\`mermaid\n${source}\n\`\`\`\n`

/** One diagram for each way in which some version of Mermaid may be led to make a request. */
export function fetchingDiagrams(origin) {
  const flow = (statements) => `flowchart LR\nA --> B\n${statements}`
  const talk = (statements) => `sequenceDiagram\nparticipant A\n${statements}\nA->>B: Hi`
  const img = (url) => `<img src='${url}'>`
  const css = (url) => `background-image:url(${url})`
  const ways = {
    node: (url) => flow(`A@{ img: "${url}" }`),
    'node-escape': (url) => flow(`A@{ "\\x69mg": "${url}" }`),
    'node-lines': (url) => flow(`A@{\n label: "}"\n img: "${url}"\n}`),
    label: (url) => flow(`A["${img(url)}"]`),
    'label-unquoted': (url) => flow(`A[a (b) ${img(url)}]`),
    'label-style': (url) => flow(`A["<b style='${css(url)}'>a</b>"]`),
    'label-video': (url) => flow(`A["<video poster='${url}'></video>"]`),
    'label-reference': (url) => flow(`A["#lt;img src#61;'${url}'#gt;"]`),
    'label-markdown': (url) => flow(`A["\`![a](${url})\`"]`),
    'label-maths': (url) => flow(`A["$$x$$ ${img(url)}"]`),
    edge: (url) => flow(`B -->|"${img(url)}"| C`),
    tooltip: (url) => flow(`click A "${url}" "${img(url)}"`),
    'class-def': (url) => `stateDiagram-v2\nclassDef c ${css(url)}\nA --> B\nclass A c`,
    'class-def-escape': (url) =>
      `stateDiagram-v2\nclassDef c background:\\75rl(${url})\nA --> B\nclass A c`,
    'class-def-letter': (url) =>
      `stateDiagram-v2\nclassDef c background:ur\\l(${url})\nA --> B\nclass A c`,
    'class-def-set': (url) =>
      `stateDiagram-v2\nclassDef c background:image-set('${url}' 1x)\nA --> B\nclass A c`,
    'class-def-split': (url) =>
      `stateDiagram-v2\nclassDef c background:ur%%{a}%%l(${url})\nA --> B\nclass A c`,
    'class-def-semicolon': (url) =>
      `stateDiagram-v2\nclassDef c color:#fff,background:ur;l(${url})\nA --> B\nclass A c`,
    'node-semicolon': (url) => flow(`B["style:#1"] --> A@;{ img: "${url}" }`),
    'venn-style': (url) => `venn-beta\nset A\nstyle A fill:url(${url}#a)`,
    'class-def-flow': (url) => flow(`classDef c ${css(url)}\nclass A c`),
    'block-style': (url) => `block-beta\nA\nstyle A mask-image:url(${url})`,
    'link-style': (url) => flow(`linkStyle 0 mask-image:url(${url})`),
    'today-marker': (url) =>
      `gantt\ntodayMarker mask-image:url(${url.slice('http:'.length)})\nTask :2020-01-01, 20y`,
    'c4-colour': (url) =>
      `C4Context\nPerson(a, "A")\nUpdateElementStyle(a, $bgColor="url(${url}#a)")`,
    'actor-icon': (url) => talk(`properties A: {"icon": "${url}"}`),
    'actor-details': () => talk('details A: actor-details'),
    'sequence-maths': (url) => talk(`A->>B: $$x$$ ${img(url)}`),
    'class-note': (url) => `classDiagram\nclass A\nnote "${img(url)}"`,
    mindmap: (url) => `mindmap\n  root["${img(url)}"]`,
    architecture: (url) => `architecture-beta\nservice a "${img(url)}" [A]`,
    title: (url) => `---\ntitle: ${img(url)}\n---\n${flow('')}`,
    directive: (url) => `%%{init: {"themeCSS": "* { ${css(url)} }"}}%%\n${flow('')}`,
    'directive-in-directive': (url) =>
      `%%%%{a}%%{init: {"themeCSS": "* { ${css(url)} }"}}%%\n${flow('')}`,
    'front-matter': (url) => `---\nconfig:\n  themeCSS: "* { ${css(url)} }"\n---\n${flow('')}`,
    'second-front-matter': (url) =>
      `---\na: b\n---\n---\nconfig:\n  themeCSS: "* { ${css(url)} }"\n---\n${flow('')}`,
  }
  return Object.entries(ways).map(([name, make]) => make(`${origin}/${name}`))
}

const punctuation = '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~'

/** One source for each place from which Mermaid fetches, with the part that makes it do so between `«` and `»`. */
const sinks = [
  (url) => `stateDiagram-v2\nclassDef c color:#fff,background:«url(»${url})\nA --> B\nclass A c`,
  (url) => `flowchart LR\nA["style:#1"]«@{ img:» "${url}" }`,
  (url) => `flowchart LR\nA["«<img src=»'${url}'>"]`,
  (url) => `sequenceDiagram\nA->>A: $$x$$ «<img src=»'${url}'>`,
  (url) => `sequenceDiagram\nproperties A: {"«icon»": "${url}"}\nA->>A: a`,
]

/**
 * Sources that fetch, with each mark at each position of the part that does. With `MUTATE=all` it is
 * each position of every known source, which takes hours.
 */
export function mutantDiagrams(origin, marks = punctuation) {
  const isAll = process.env.MUTATE === 'all'
  const marked = [
    ...sinks.map((make) => make(`${origin}/mutant`)),
    ...(isAll ? fetchingDiagrams(origin).map((source) => `«${source}»`) : []),
  ]
  const mutants = marked.flatMap((source) => {
    const [before, part, after] = source.split(/[«»]/)
    const insert = (mark, at) => before + part.slice(0, at) + mark + part.slice(at) + after
    return [...marks].flatMap((mark) =>
      Array.from({ length: part.length + 1 }, (_, at) => insert(mark, at)),
    )
  })
  return mutants.map((source, index) => source.replace('/mutant', `/mutant-${index}`))
}

/** One of each common kind, as models write them. */
export const ordinaryDiagrams = [
  'flowchart TD\n  A[Start (now)] --> B{Is a < b?}\n  B -->|Yes (mostly)| C[Line<br/>break & more]\n  style C fill:#f9f,stroke:#333',
  'sequenceDiagram\n  Alice->>Bob: Hello\n  Note over Bob: Thinks\n  Bob-->>Alice: こんにちは',
  'classDiagram\n  class Shape {\n    <<interface>>\n    +area() List~int~\n  }\n  Shape <|-- Circle',
  'stateDiagram-v2\n  [*] --> Idle\n  Idle --> Busy: start',
  'erDiagram\n  CUSTOMER ||--o{ ORDER : places',
  'gantt\n  dateFormat YYYY-MM-DD\n  section One\n  Design :a, 2024-01-01, 30d',
  'pie title Pets\n  "Dogs" : 3\n  "Cats" : 2',
  'flowchart LR\n  A[Start (now)] --> B %% a slip',
  'sequenceDiagram\n  甲->>乙：你好',
  'mindmap\n  root((Idea))\n    One\n    Two',
  'journey\n  section Day\n    Tea: 5: Me',
  'timeline\n  2020 : One\n  2021 : Two',
  'gitGraph\n  commit\n  branch next\n  commit',
  `journey\n  Tea: 5: a${'😀'.repeat(20)}`,
  'flowchart LR\n  A[Fetch the URL(s)] --> B@{ shape: cyl }\n  classDef c fill:#fed,color:red\n  class A c',
  'sequenceDiagram\n  A->>B: So $$x^2$$ holds',
]
