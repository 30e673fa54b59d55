export const SCRIPT_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs']

/** TypeScript lets `a.ts` be imported as `a.js`. */
export const SOURCE_ENDINGS: Record<string, string[]> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
}

export const isScript = (path: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path)

const isComponent = (path: string): boolean => /\.(?:vue|svelte|astro)$/.test(path)

export const isPage = (path: string): boolean => /\.html?$/.test(path)

/** What rules on whole files apply to. */
export const isSource = (path: string): boolean => isScript(path) || isComponent(path)

export const isDeclaration = (path: string): boolean => /\.d\.(?:[cm]?ts|\w+\.ts)$/.test(path)

/** Also true of the module ids that Vue and Svelte give to style blocks. */
export const isStylesheet = (id: string): boolean =>
  /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss|sss)(?:$|\?)|[?&]type=style\b/.test(id)

export function styleSyntaxOf(path: string): 'css' | 'less' | 'sass' | 'scss' | undefined {
  const ending = /\.(?:(less|sass|scss)|p?css|postcss)$/.exec(path)
  return ending ? ((ending[1] as 'less' | 'sass' | 'scss' | undefined) ?? 'css') : undefined
}

/** Whether the scan finds the file's imports. */
export const isScanned = (path: string): boolean => isSource(path) || isPage(path) || path.endsWith('.mdx')

const SIDE_FOLDER =
  /^(?:\.\.\/)*(?:scripts|tools|bench\w*)\/|(?:^|\/)(?:__\w+__|tests?|testing|specs?|e2e|cypress|playwright|fixtures|mocks|stories|\.\w[^/]*)\//
const SIDE_FILE = /[./](?:test|spec|e2e|cy|stories|story|mock|setup)\.\w+$|\.config\.\w+$/

/** Whether a path from the root looks like a test, a script or a tool's config, on which no other code should build. */
export const isSideCode = (name: string): boolean => SIDE_FOLDER.test(name) || SIDE_FILE.test(name)
