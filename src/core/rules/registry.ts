import type { RuleOptions } from '../config/options.ts'
import { dependencies } from './dependencies/rule.ts'
import { entryPoint } from './entry-point/rule.ts'
import { external } from './external/rule.ts'
import { layers } from './layers/rule.ts'
import { noCycles } from './no-cycles/rule.ts'
import { noIgnored } from './no-ignored/rule.ts'
import { noPrivate } from './no-private/rule.ts'
import { noUnknownFiles } from './no-unknown-files/rule.ts'
import { noUnknown } from './no-unknown/rule.ts'
import { packages } from './packages/rule.ts'
import { reach } from './reach/rule.ts'
import { restrictedImports } from './restricted-imports/rule.ts'
import type { RuleKind } from './types.ts'
import { zones } from './zones/rule.ts'
export const RULE_KINDS: Record<keyof RuleOptions, RuleKind> = {
  dependencies,
  external,
  entryPoint,
  noPrivate,
  noUnknown,
  noIgnored,
  noUnknownFiles,
  zones,
  layers,
  packages,
  reach,
  noCycles,
  restrictedImports,
}
