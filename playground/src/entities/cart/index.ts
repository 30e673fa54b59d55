import { formatMoney, sum, type Cents } from '@playground/money'
import { createStore } from '@/shared/lib/store'
import { element } from '@/shared/ui/element'

export const cart = createStore<Cents[]>([])

export function cartSummary(): HTMLElement {
  const summary = element('strong')
  cart.subscribe((prices) => summary.replaceChildren(`In the cart: ${prices.length}, for ${formatMoney(sum(prices))}`))
  return summary
}
