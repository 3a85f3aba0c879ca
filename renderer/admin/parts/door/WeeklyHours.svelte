<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import type { OpeningHours } from '../../../../shared/door/rules.ts'
  import Button from '../../../ui/Button.svelte'
  import Chips from '../../../ui/Chips.svelte'
  import Field from '../../../ui/Field.svelte'
  import FieldRow from '../../../ui/FieldRow.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { getLocale } from '../../../ui/paraglide/runtime.js'
  import { WEEKDAYS } from './rules-summary.ts'

  let { hours = $bindable() }: { hours: OpeningHours[] } = $props()

  const weekday = new Intl.DateTimeFormat(getLocale(), { weekday: 'short', timeZone: 'UTC' })
  // 2024 began on a Monday.
  const options = WEEKDAYS.map((day: number) => ({
    value: day,
    label: weekday.format(Date.UTC(2024, 0, day)),
  }))
</script>

{#each hours as span, index (span)}
  <div class="span" role="group" aria-label={m.rules_span({ number: index + 1 })}>
    <Chips label={m.rules_days()} hint={m.rules_days_hint()} {options} bind:chosen={span.days} />
    <FieldRow>
      <Field label={m.rules_opens()} type="time" bind:value={span.from} required />
      <Field
        label={m.rules_closes()}
        hint={span.until <= span.from ? m.rules_next_day() : undefined}
        type="time"
        bind:value={span.until}
        required
      />
    </FieldRow>
    <div><Button onclick={() => hours.splice(index, 1)}>{m.rules_remove_hours()}</Button></div>
  </div>
{/each}
<div>
  <Button onclick={() => hours.push({ days: [], from: '18:00', until: '23:00' })}>
    <Plus size={18} aria-hidden="true" />{m.rules_add_hours()}
  </Button>
</div>

<style>
  .span {
    display: grid;
    gap: 0.75rem;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
  }
</style>
