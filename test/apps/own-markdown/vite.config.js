// With `--mode hardmark`, the application's import of react-markdown leads to hardmark.
export default ({ mode }) => ({
  resolve: { alias: mode === 'hardmark' ? { 'react-markdown': 'hardmark/react-markdown' } : {} },
  build: { outDir: `dist/${mode}` },
})
