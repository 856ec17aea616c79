import typography from '@tailwindcss/typography'

export default { content: ['index.html', 'src/*.tsx'], plugins: [typography] }
