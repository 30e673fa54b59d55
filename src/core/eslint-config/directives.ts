// `eslint-disable` comments in all their forms, and comments that set a rule's severity for one file.
import type { Severity } from '../config/options.ts'
import type { Comment } from '../scan/types.ts'
import { escapeRegExp, positionAt } from '../shared/text.ts'

/** What the file's comments make of a report: `'off'`, another severity, or nothing. */
export type Directives = (ruleId: string, offset: number) => Severity | 'off' | undefined

const DIRECTIVE = /^\s*(eslint(?:-disable(?:-next-line|-line)?|-enable)?)(?:\s+([^]*))?$/
const LEVELS: Record<string, Severity | 'off'> = {
  0: 'off',
  off: 'off',
  1: 'warn',
  warn: 'warn',
  2: 'error',
  error: 'error',
}

export function readDirectives(text: string, comments: Comment[]): Directives {
  const lineAt = (offset: number): number => positionAt(text, offset).line
  const directives = comments.flatMap((comment) => {
    const [, word, rest = ''] = DIRECTIVE.exec(comment.text.split(/\s-{2,}\s/)[0]!) ?? []
    if (!word || (!comment.isBlock && !word.endsWith('-line'))) return []
    const ids = rest
      .split(',')
      .map((id) => id.trim().replace(/^(['"])(.*)\1$/, '$2'))
      .filter(Boolean)
    return { ...comment, word, rest, covers: (id: string) => ids.length === 0 || ids.includes(id) }
  })

  return (ruleId, offset) => {
    const line = lineAt(offset)
    const setting = new RegExp(String.raw`(?:^|[\s,{])["']?${escapeRegExp(ruleId)}["']?\s*:\s*\[?\s*["']?(\w+)`)
    let isInDisabledBlock = false
    let level: Severity | 'off' | undefined
    for (const { word, rest, covers, start, end } of directives) {
      if (word === 'eslint') level ??= LEVELS[setting.exec(rest)?.[1] ?? '']
      else if (!covers(ruleId)) continue
      else if (word === 'eslint-disable-line' && lineAt(start) === line && lineAt(end) === line) return 'off'
      else if (word === 'eslint-disable-next-line' && lineAt(end) + 1 === line) return 'off'
      else if (!word.endsWith('-line') && start <= offset) isInDisabledBlock = word === 'eslint-disable'
    }
    return isInDisabledBlock ? 'off' : level
  }
}

/** A comment that gives a boundary rule new options for one file, which is not followed here. */
export const reconfiguresRule = ({ text, isBlock }: Comment): boolean =>
  isBlock && /^\s*eslint\s[^]*?(?:boundaries\/[\w-]+|no-restricted-paths)["']?\s*:\s*\[[^,\]]*,/.test(text)
