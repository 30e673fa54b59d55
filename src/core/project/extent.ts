import type { FrameworkImports, Import, Module } from '../graph/types.ts'
import type { Notice } from '../shared/notice.ts'
import type { Pace } from '../shared/pace.ts'

/** One of a framework's environments, worked out from the source where no bundler can be asked. */
export interface ImaginedEnvironment {
  name: string
  entries: Module[]
  /** Whether the import is in this environment's copy of its file. */
  has: (anImport: Import) => boolean
  /** What it is known to lack. */
  gap?: string
}

/** What a check looks at, and how much it can know. */
export interface Extent {
  /** A `build` sees what its entries reach, and `dev` what has been asked for so far. `standalone` has no bundler. */
  by: 'build' | 'dev' | 'standalone'
  /** The ids that the walk starts from. */
  roots: Iterable<string>
  entries?: Iterable<string>
  /** Whether the roots are all the source files of the project. */
  seesAllFiles?: boolean
  /** The source files that are not among the roots, since no rule applies to them. */
  idle?: ReadonlySet<string>
  /** A Vite environment or a webpack compiler's name. */
  environment?: string
  /** All the environments that there are, if the bundler tells. */
  environments?: string[]
  imagineEnvironments?: () => ImaginedEnvironment[]
  /** Whether some build may give the file an auto-import that is not seen here. Set where the project can tell. */
  missesAutoImports?: (file: Module) => boolean
  /** Set when only some files were asked about, so that nothing is said of the rest. */
  concerns?: (path: string) => boolean
  /** Set when the baseline is being written, so that whatever is found is known from now on. */
  writesBaseline?: boolean
  /** Whether it annotates in GitHub Actions and obeys BOUNDARIES_BASELINE, as a `build` always does. */
  isForBuild?: boolean
  /** Set if a config that may hold rules could not be loaded. */
  lacksRules?: boolean
  /** What the caller has to say about the check. */
  notices?: Notice[]
  pace?: Pace
}

/** What a framework knows better than any one of its bundlers. */
export interface App extends Pick<Extent, 'missesAutoImports'> {
  /** Where the options start from. */
  root?: string
  environments?: string[]
  /** Set in a dev server that the adapter would not know for one. */
  isServed?: boolean
  /** Set if it prints a thrown error twice. */
  repeatsErrors?: boolean
  /** Where builds that run in several processes meet. */
  ledgerFolder?: string
  importsIn?: (environment: string | undefined) => FrameworkImports
}
