import { products, type Product } from '@/entities/product'
import { element } from '@/shared/ui/element'

export function searchBox(show: (found: Product[]) => void): HTMLElement {
  const input = element('input')
  input.placeholder = 'Search'
  input.addEventListener('input', () =>
    show(products.filter(({ name }) => name.toLowerCase().includes(input.value.toLowerCase()))),
  )
  show(products)
  return input
}
