import type { PrintOptions, PrintSettings } from '../../../shared/tickets/print.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import type { Store } from '../../store/store.ts'
import type { Stock } from './job.ts'

const DEFAULTS: PrintSettings = { paper: 'a4', label: '4x3in', onAdmission: 'off', printer: '' }

function stored(store: Store, tenant: string): LocalSetting<PrintSettings> {
  return new LocalSetting(store, `printing/${tenant}`)
}

/** They describe the printers at this computer, so other computers do not share them. */
export function printSettings(store: Store, tenant: string): PrintSettings {
  return { ...DEFAULTS, ...stored(store, tenant).get() }
}

export function changePrintSettings(
  store: Store,
  tenant: string,
  change: Partial<PrintSettings>,
): PrintSettings {
  return stored(store, tenant).set({ ...printSettings(store, tenant), ...change })
}

/** This computer's paper or label, unless another is named. */
export function stockOf(
  store: Store,
  tenant: string,
  kind: Stock['kind'],
  { paper, label }: Pick<PrintOptions, 'paper' | 'label'> = {},
): Stock {
  const settings = printSettings(store, tenant)
  return kind === 'badge'
    ? { kind, label: label ?? settings.label }
    : { kind, paper: paper ?? settings.paper }
}
