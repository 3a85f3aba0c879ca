<script lang="ts">
  import type { ChangedGuest, Difference, ImportChanges } from '../../../shared/guest-lists/changes.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { refundLabel } from '../../ui/refunds.ts'
  import Rows from './Rows.svelte'

  const NAMES = {
    name: m.imports_name,
    email: m.imports_email,
    tier: m.imports_tier,
    barcode: m.imports_barcode,
    order: m.imports_order,
  }

  /** `count` includes the guests who are not listed. */
  const { changes, count }: { changes: ImportChanges; count: number } = $props()

  function outcomeText(outcome: NonNullable<ChangedGuest['outcome']>): string {
    const isRefund =
      outcome !== 'returned' && outcome !== 'transferred' && outcome !== 'joined' && outcome !== 'left'
    return isRefund ? refundLabel({ kind: outcome }) : m[`reimport_outcome_${outcome}`]()
  }

  function differenceText({ what, label, from = '–', to = '–' }: Difference): string {
    return `${what === 'field' ? label : NAMES[what]()}: ${from} → ${to}`
  }

  const firstOf = (shown: number, all: number): string =>
    shown < all ? m.reimport_first_shown({ count: shown }) : ''
</script>

<Rows
  title={m.reimport_changed({ count })}
  lead={firstOf(changes.changed.length, count)}
  head={[m.imports_name(), m.reimport_change()]}
  rows={changes.changed.map(({ name, outcome, differences }) => [
    name,
    [...(outcome ? [outcomeText(outcome)] : []), ...differences.map(differenceText)].join('\n'),
  ])}
/>
<Rows
  title={m.reimport_missing({ count: changes.missingCount })}
  lead="{m.reimport_missing_lead()} {firstOf(changes.missing.length, changes.missingCount)}"
  head={[m.imports_name()]}
  rows={changes.missing.map(({ name }) => [name])}
/>
