import { shopPage } from '@/pages/shop'

document.body.append(shopPage())
