import { CodeBlock, TableBlock, type CodeRendererProps, type TableBlockProps } from 'hardmark'
import type { Element, ElementContent } from 'hast'
import { useState } from 'react'

/** An application would run the code. This only shows what it would send. */
export function RunnableCode(fence: CodeRendererProps) {
  const [isSent, setSent] = useState(false)
  const run = (
    <button type="button" onClick={() => setSent(true)}>
      Run
    </button>
  )
  return (
    <>
      <CodeBlock {...fence} actions={run} />
      {isSent && (
        <p className="plan" role="status">
          Your handler gets these {fence.code.split('\n').length} lines of {fence.language}. This
          page has no sandbox to run them in.
        </p>
      )}
    </>
  )
}

export function ChartableTable(table: TableBlockProps) {
  const [showsChart, setShowsChart] = useState(false)
  const toggle = (
    <button type="button" aria-pressed={showsChart} onClick={() => setShowsChart(!showsChart)}>
      Chart
    </button>
  )
  const body = table.node && elementsIn(table.node)[1]
  const rows = (body ? elementsIn(body) : []).map((row) => elementsIn(row).map(textOf))
  const most = Math.max(...rows.map(([, value]) => Number(value)))
  return (
    <>
      <TableBlock {...table} actions={toggle} />
      {showsChart && (
        <figure className="plan">
          {rows.map(([name, value]) => (
            <label key={name} className="bar">
              {name} <meter max={most} value={value} />
            </label>
          ))}
        </figure>
      )}
    </>
  )
}

function elementsIn({ children }: Element): Element[] {
  return children.filter((child) => child.type === 'element')
}

function textOf(node: ElementContent): string {
  return node.type === 'element' ? node.children.map(textOf).join('') : node.value
}
