import { createRequire } from 'node:module'
import type { Rule } from 'eslint'
import { getOrAdd } from '../core/shared/collections.ts'
import { isScript, isSource } from '../core/shared/file-types.ts'
import type { LintRequest, Mark } from './types.ts'

const require = createRequire(import.meta.url)

/** Started by the first file. Loading the ESLint config alone, as `eslint: true` does, starts nothing. */
let ask: ((request: LintRequest) => Mark[]) | undefined
const marksByText = new WeakMap<object, Mark[]>()

function marksIn(context: Rule.RuleContext): Mark[] {
  // Before 8.40, ESLint has only the methods.
  const { filename = context.getFilename(), physicalFilename = context.getPhysicalFilename() } = context
  const { sourceCode = context.getSourceCode(), cwd = context.getCwd() } = context
  // A processor's extract, such as a code block in Markdown, is no file of the project.
  if (filename !== physicalFilename || !(isSource(filename) || filename.endsWith('.mdx'))) return []
  const isOxlint = (context.languageOptions?.parser as { name?: string } | undefined)?.name === 'oxlint'
  ask ??= (require('synckit') as typeof import('synckit')).createSyncFn<(request: LintRequest) => Promise<Mark[]>>(
    require.resolve('#lint-worker'),
  )
  const request: LintRequest = {
    path: filename,
    text: sourceCode.text,
    cwd,
    linter: isOxlint ? 'oxlint' : 'eslint',
    isBlock: isOxlint && !isScript(filename),
  }
  return getOrAdd(marksByText, sourceCode.ast, () => ask!(request))
}

function report(context: Rule.RuleContext, { kind, message, range, suggestions = [] }: Mark): void {
  const sourceCode = context.sourceCode ?? context.getSourceCode()
  const [start, end] = range.map((offset) => sourceCode.getLocFromIndex(offset))
  const suggest = suggestions.map((each) => ({
    messageId: each.range[0] === each.range[1] ? 'ignore' : 'mend',
    data: { message: each.message },
    fix: (fixer: Rule.RuleFixer) => fixer.replaceTextRange(each.range, each.text),
  }))
  // As data, the text is not searched for placeholders.
  const loc = { start: start!, end: end! }
  context.report({ loc, messageId: kind, data: { message }, suggest })
}

export const ruleFor = (isError: boolean, description: string): Rule.RuleModule => ({
  meta: {
    type: 'problem',
    docs: { description },
    schema: [],
    hasSuggestions: true,
    messages: {
      violation: '{{message}}',
      notice: '{{message}}',
      fault: '{{message}}',
      mend: '{{message}}',
      ignore: '{{message}}',
    },
  },
  create: (context) => ({
    Program() {
      for (const mark of marksIn(context)) if (mark.isError === isError) report(context, mark)
    },
  }),
})
