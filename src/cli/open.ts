import type { Options } from '../core/config/options.ts'
import { absolutePath } from '../core/disk/files.ts'
import { openCheckout, type CheckoutRequest, type Checkout } from '../standalone/checkout.ts'
import type { Invocation } from './command.ts'
import { progress } from './progress.ts'

export function optionsFrom({ flag }: Invocation): Options {
  const [config, eslint] = [flag('config').value, flag('eslint').value]
  return {
    ...(typeof config === 'string' && { config: absolutePath(config) }),
    ...(eslint !== undefined && { eslint: typeof eslint === 'string' ? absolutePath(eslint) : true }),
  }
}

export const checkoutFor = (invocation: Invocation, request?: Partial<CheckoutRequest>): Promise<Checkout> =>
  openCheckout({ options: optionsFrom(invocation), onProgress: (text) => progress.update(text), ...request })
