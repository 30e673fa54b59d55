// Passes a file through unchanged. Since it depends on all the source, Turbopack runs it again after each edit.
import { normalize } from 'node:path'
import { deserialize } from 'node:v8'
import type { LoaderContext, LoaderDefinitionFunction } from 'webpack'
import { realPath } from '../core/disk/files.ts'
import { describeError, NewsFilter } from '../core/report/terminal.ts'
import { formatText } from '../core/report/text.ts'
import { hasFailed } from '../core/report/types.ts'
import { memoize } from '../core/shared/collections.ts'
import { contains, folderOf } from '../core/shared/paths.ts'
import { LiveCheckout } from '../live/live-checkout.ts'
import { requestFor } from './app.ts'
import type { NextApp } from './types.ts'

type Context = LoaderContext<{ app: string }>

const sessionFor = memoize((packed: string) => {
  const app = deserialize(Buffer.from(packed, 'base64')) as NextApp
  return { ...app, checkout: new LiveCheckout(requestFor(app)), news: new NewsFilter() }
})

/** The app's own folder holds the output too, so a dependency on it would never come to rest. */
function dependOn(context: Context, { folder, readableRoot }: NextApp, checkout: LiveCheckout): void {
  const { files, folders } = checkout.watchable()
  const tops = folders.filter((each) => folderOf(each) === folder && !/\/(?:node_modules|\.\w+)$/.test(each))
  for (const top of tops) context.addContextDependency(normalize(top))
  // A dependency outside Turbopack's root would make every page fail.
  for (const path of files.filter((each) => contains(readableRoot, each) && !/\/(?:node_modules|\.git)\//.test(each)))
    if (!tops.some((top) => contains(top, path))) context.addDependency(normalize(path))
}

const withoutStack = (text: string): Error => Object.assign(new Error(text), { stack: text })

async function checkApp(context: Context): Promise<void> {
  const app = sessionFor(context.getOptions().app)
  const { folder, checkout, news } = app
  if (!contains(folder, realPath(context.resourcePath))) return
  try {
    const { report, project } = await checkout.refresh()
    const isShown = hasFailed(report) && project.run.overlay
    const said = news.textFor(report)
    if (isShown) context.emitError(withoutStack(formatText(report, { cwd: folder })))
    else if (said && report.violations.length + report.notices.length > 0) context.emitWarning(withoutStack(said))
  } catch (fault) {
    context.emitError(withoutStack(describeError(fault)))
  }
  dependOn(context, app, checkout)
}

function loader(this: Context, ...given: Parameters<LoaderDefinitionFunction>): void {
  const done = this.async()
  checkApp(this).then(() => done(null, ...given), done)
}

export { loader as default, loader as 'module.exports' }
