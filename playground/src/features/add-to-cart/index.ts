import { cart } from '@/entities/cart'
import type { Product } from '@/entities/product'
import { element } from '@/shared/ui/element'

export function addToCartButton({ price }: Product): HTMLElement {
  const button = element('button', 'Add')
  button.addEventListener('click', () => cart.update((prices) => [...prices, price]))
  return button
}
