import { cartSummary } from '@/entities/cart'
import { productRow, type Product } from '@/entities/product'
import { addToCartButton } from '@/features/add-to-cart'
import { searchBox } from '@/features/search'
import { element } from '@/shared/ui/element'

export function shopPage(): HTMLElement {
  const list = element('ul')
  const show = (products: Product[]): void =>
    list.replaceChildren(...products.map((product) => productRow(product, addToCartButton(product))))
  return element('main', element('h1', 'Corner shop'), searchBox(show), list, cartSummary())
}
