import { Action } from '../action.svelte.ts'
import { translated } from '../refusals.ts'
import { shell } from '../shell.ts'
import { downloadPdf, type Printout } from './staff-printing.ts'

export class PrintAction extends Action {
  /** Under Electron nothing else shows where a download went. */
  saved = $state(false)

  override run(work: () => Promise<unknown>): Promise<void> {
    this.saved = false
    return super.run(() => work().catch(translated('print')))
  }

  download(printout: Printout): Promise<void> {
    return this.run(async () => {
      await downloadPdf(printout)
      this.saved = shell !== undefined
    })
  }
}
