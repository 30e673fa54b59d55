import { Linter } from 'eslint'
import boundaries from '../../dist/eslint.js'

/** The rule reads the text for itself, so a parser that accepts anything serves for every language. */
const parser = {
  parse: (text) => ({
    type: 'Program',
    body: [],
    tokens: [],
    comments: [],
    range: [0, text.length],
    loc: { start: { line: 1, column: 0 }, end: { line: 1, column: 0 } },
  }),
}
const config = [boundaries.configs.recommended, { files: ['**/*.?*'], languageOptions: { parser } }]

export const lint = (app, name, text = app.read(name)) =>
  new Linter({ cwd: app.scratch }).verify(text, config, app.path(name))

export const marksIn = (...request) => lint(...request).filter(({ messageId }) => messageId !== 'notice')
