// The project that the differential test lints: every source file imports every target, in a mix of forms.
import { posix } from 'node:path'

export const SOURCES = [
  'src/main.js',
  'src/areas/pay/index.js',
  'src/areas/pay/lib/sum.js',
  'src/areas/pay/widgets/form/index.js',
  'src/areas/pay/widgets/form/form.spec.js',
  'src/areas/pay/widgets/form/tools/mask/index.js',
  'src/areas/pay/widgets/list/index.js',
  'src/areas/pay/misc/widgets/deep/index.js',
  'src/areas/ship/index.js',
  'src/areas/ship/widgets/form/parts/row.js',
  'src/widgets/map/index.js',
  'src/widgets/map/.hidden.js',
  'src/widgets/loose.js',
  'src/tools/pay/index.js',
  'src/tools/date/format.spec.js',
  'src/old/thing.js',
]

export const PACKAGES = ['pad', 'padding', '@ac/kit']
const OTHERS = ['pad', 'pad/fp/left.js', 'padding', '@ac/kit', 'fs', 'node:path', 'not-installed', './gone']

const FORMS = [
  (source, id) => `import { a as a${id} } from '${source}'`,
  (source, id) => `import d${id}, { b as b${id} } from '${source}'`,
  (source, id) => `import type { T as T${id} } from '${source}'`,
  (source) => `import '${source}'`,
  (source, id) => `export { a as e${id} } from '${source}'`,
  (source) => `void import('${source}')`,
  (source) => `require('${source}')`,
]

function textOf(file, fileIndex) {
  const relative = (path) => posix.relative(posix.dirname(file), path).replace(/^(?!\.\.\/)/, './')
  const sources = [...SOURCES.filter((path) => path !== file).map(relative), ...OTHERS]
  // The first line is where a fault of the whole file is reported, so it holds no import.
  return ['void 0', ...sources.map((source, index) => FORMS[(index + fileIndex) % FORMS.length](source, index))].join(
    '\n',
  )
}

export const FILES = {
  ...Object.fromEntries(SOURCES.map((file, index) => [file, textOf(file, index)])),
  'node_modules/pad/fp/left.js': '',
}

export const IMPORTS_PER_FILE = SOURCES.length - 1 + OTHERS.length
