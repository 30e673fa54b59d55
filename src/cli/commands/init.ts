import { BoundariesError } from '../../core/shared/errors.ts'
import { type Command, EXIT, print } from '../command.ts'
import { PRESETS } from '../init/from-preset.ts'
import { initialise } from '../init/init.ts'
import { optionsFrom } from '../open.ts'

const PRESET_NAMES = Object.keys(PRESETS) as (keyof typeof PRESETS)[]

export const init: Command = {
  takes: '',
  arity: [0, 0],
  summary: 'Write a starting config from the folders, a preset, or the ESLint config.',
  flags: {
    preset: { value: PRESET_NAMES.join('|'), help: 'Start from a preset.' },
    eslint: { help: 'Copy the rules of the ESLint config. --eslint=FILE names it.' },
  },
  async run(invocation) {
    const { eslint } = optionsFrom(invocation)
    const preset = invocation
      .flag('preset')
      .optional((field) => (field.value === 'fsd' ? 'feature-sliced' : field.oneOf(PRESET_NAMES)))
    if (preset && eslint) throw new BoundariesError('Choose --preset or --eslint, not both.')
    print(await initialise({ preset, eslint }))
    return EXIT.clean
  },
}
