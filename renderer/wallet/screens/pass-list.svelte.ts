import { type Problem, problemOf } from '../errors.ts'
import { type HeldPass, listPasses, removePass } from '../storage/passes.ts'

export class PassList {
  passes = $state.raw<HeldPass[]>()
  problem = $state<Problem>()
  /** The pass whose removal waits for a confirmation. */
  removing = $state.raw<HeldPass>()

  async load(): Promise<void> {
    try {
      this.passes = await listPasses()
      this.problem = undefined
    } catch (error) {
      this.problem = problemOf(error)
    }
  }

  async remove({ id }: HeldPass): Promise<void> {
    try {
      await removePass(id)
      await this.load()
    } catch (error) {
      this.problem = problemOf(error)
    }
  }
}
