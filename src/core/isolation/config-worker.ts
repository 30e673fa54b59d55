import { loadModule } from './load-module.ts'
import { serve } from './serve.ts'

serve((file: string, recorder) => {
  recorder.distrustEffects()
  return loadModule(file, recorder)
})
