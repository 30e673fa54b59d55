import { formatMoney } from '@playground/money'
import { element } from '@/shared/ui/element'
import type { Product } from './model'

export const productRow = ({ name, price }: Product, action: HTMLElement): HTMLElement =>
  element('li', `${name}, ${formatMoney(price)}`, action)
