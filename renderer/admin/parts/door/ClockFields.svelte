<script lang="ts">
  import { untrack } from 'svelte'
  import type { EventSettings } from '../../../../shared/events/events.ts'
  import Field from '../../../ui/Field.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import Select from '../../../ui/Select.svelte'

  let { clock = $bindable() }: { clock: Pick<EventSettings, 'timeZone' | 'dayEndsAt'> } = $props()

  // The browser's list leaves out aliases, and UTC.
  const zones = [
    ...new Set([untrack(() => clock.timeZone), 'UTC', ...Intl.supportedValuesOf('timeZone')]),
  ].sort()
</script>

<Select
  label={m.admin_time_zone()}
  bind:value={clock.timeZone}
  options={zones.map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') }))}
/>
<Field
  label={m.rules_day_ends()}
  hint={m.rules_day_ends_hint()}
  type="time"
  bind:value={clock.dayEndsAt}
  required
/>
