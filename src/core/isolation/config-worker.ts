import { loadModule } from './load-module.ts'
import { serve } from './serve.ts'

serve(loadModule)
