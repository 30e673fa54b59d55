// `eslint-disable` comments in all their forms, and comments that set a rule's severity for one file.
import { commentsWith } from '../../graph/sources.ts'
import type { Module } from '../../graph/types.ts'
import { readVue } from '../../scan/components/vue.ts'
import { partsOf } from '../../scan/parts.ts'
import type { Comment } from '../../scan/types.ts'
import { positionAt } from '../../shared/text.ts'
import { levelOf, type Level } from './types.ts'

/** What the file's comments make of a report: `'off'`, another severity, or nothing. */
export type Directives = (ruleId: string, offset: number) => Level | undefined

const DIRECTIVE = /^\s*(eslint(?:-disable(?:-next-line|-line)?|-enable)?)(?:\s+([^]*))?$/
const SETTING =
  /(?:^|[\s,{])["']?([\w@/-]+)["']?\s*:\s*(\[)?\s*["']?(off|warn|error|[012])\b["']?\s*(?=(,\s*[^\s\]])?)/g

function directivesAmong(comments: Comment[]) {
  return comments.flatMap((comment) => {
    const [, word, rest = ''] = DIRECTIVE.exec(comment.text.split(/\s-{2,}\s/)[0]!) ?? []
    return !word || (!comment.isBlock && !word.endsWith('-line')) ? [] : { ...comment, word, rest }
  })
}

const NO_SETTINGS = new Map<string, never>()

/** What `/* eslint rule: error *\/` comments set. The first for a rule counts. */
export function ruleSettingsIn(
  file: Pick<Module, 'path' | 'source'>,
): ReadonlyMap<string, { level: Level; hasOptions: boolean }> {
  const comments = commentsWith(/\/\*\s*eslint\s/, file)
  if (comments.length === 0) return NO_SETTINGS
  const settings = directivesAmong(comments.filter(({ place }) => !place)).flatMap(({ word, rest }) =>
    word === 'eslint' ? [...rest.matchAll(SETTING)] : [],
  )
  return new Map(
    settings
      .reverse()
      .map(([, id, list, level, more]) => [id!, { level: levelOf(level), hasOptions: Boolean(list && more) }]),
  )
}

function disablingBy(text: string, comments: Comment[]): (ruleId: string, offset: number) => boolean {
  const lineAt = (offset: number): number => positionAt(text, offset).line
  const directives = directivesAmong(comments).map((directive) => ({
    ...directive,
    ids: directive.rest
      .split(directive.place ? /[\s,]+/ : ',')
      .map((id) => id.trim().replace(/^(['"])(.*)\1$/, '$2'))
      .filter(Boolean),
  }))
  return (ruleId, offset) => {
    const line = lineAt(offset)
    let isInDisabledBlock = false
    for (const { word, ids, start, end } of directives) {
      if (word === 'eslint' || (ids.length > 0 && !ids.includes(ruleId))) continue
      if (word === 'eslint-disable-line' && lineAt(start) === line && lineAt(end) === line) return true
      if (word === 'eslint-disable-next-line' && lineAt(end) + 1 === line) return true
      if (!word.endsWith('-line') && start <= offset) isInDisabledBlock = word === 'eslint-disable'
    }
    return isInDisabledBlock
  }
}

/** What markup has disabled ends in Vue with each block, and in Svelte where a script starts. */
function inMarkup(path: string, text: string, comments: Comment[]): Comment[] {
  const ends = path.endsWith('.vue')
    ? readVue(text).blocks.map(({ end }) => end)
    : partsOf(path, text).scripts.map(({ offset }) => offset)
  return [
    ...comments.filter(({ place }) => place === 'markup'),
    ...ends.map((end) => ({ text: 'eslint-enable', isBlock: true, start: end, end })),
  ].sort((a, b) => a.start - b.start)
}

export function readDirectives(file: Module, readsMarkup: boolean): Directives {
  const [path, text, comments] = [file.path!, file.source?.text ?? '', commentsWith(/eslint/, file)]
  const settings = ruleSettingsIn(file)
  const channels = [
    comments.filter(({ place }) => !place),
    readsMarkup && /\.(?:vue|svelte)$/.test(path) && comments.length > 0 ? inMarkup(path, text, comments) : [],
  ].map((channel) => disablingBy(text, channel))
  return (ruleId, offset) =>
    channels.some((disables) => disables(ruleId, offset)) ? 'off' : settings.get(ruleId)?.level
}
