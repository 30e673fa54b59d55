import type { Options } from '../core/config/options.ts'
import { absolutePath } from '../core/disk/files.ts'
import { flagOf, SOURCE_KINDS } from '../core/sources/registry.ts'
import { type Checkout, type CheckoutRequest, openCheckout } from '../standalone/checkout.ts'
import type { Invocation } from './command.ts'
import { progress } from './progress.ts'

export function optionsFrom({ flag }: Invocation): Options {
  const given = ['config', ...Object.keys(SOURCE_KINDS)].flatMap((option) => {
    const { value } = flag(flagOf(option))
    return value === undefined ? [] : [[option, typeof value === 'string' ? absolutePath(value) : true]]
  })
  return Object.fromEntries(given)
}

export const checkoutFor = (invocation: Invocation, request?: Partial<CheckoutRequest>): Promise<Checkout> =>
  openCheckout({ options: optionsFrom(invocation), onProgress: (text) => progress.update(text), ...request })
