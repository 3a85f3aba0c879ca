<script lang="ts">
  import { untrack } from 'svelte'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import Chips from '../../ui/Chips.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { localTimeZone } from '../../ui/time.ts'
  import { nameAndDate } from '../parts/events/wording.ts'
  import { admits, setAdmitted } from './seasons.ts'

  /** Without a pass, it makes a new one. */
  const props: { pass?: VenueEvent; toCome: VenueEvent[]; onsaved: () => Promise<void> } = $props()
  const { pass, toCome } = untrack(() => ({ ...props }))

  // An event and its copies are chosen as one.
  const seriesOf = ({ id, seriesId = id }: VenueEvent): string => seriesId
  const events = toCome.filter(({ id }) => id !== pass?.id)
  const series = [...new Set(events.map(seriesOf))].map((value) => {
    const dates = events.filter((event) => seriesOf(event) === value)
    const [first] = dates.map((event) =>
      dates.length > 1
        ? m.admin_season_series({ name: event.name, count: dates.length })
        : nameAndDate(event),
    )
    return { value, label: first ?? '', dates }
  })
  const before = series
    .filter(({ dates }) => pass && dates.every((event) => admits(event, pass.id)))
    .map(({ value }) => value)

  let chosen = $state(before)
  let name = $state('')
  /** Set once the pass exists, so that saving again after a failure does not make a second one. */
  let saved = pass

  async function save(): Promise<void> {
    if (!pass && chosen.length === 0) throw new Error(m.admin_season_choose())
    const timeZone = events[0]?.timeZone ?? localTimeZone()
    saved ??= await staff.call('POST /v1/events', { body: { name, timeZone } })
    for (const { value, dates } of series) {
      const isChosen = chosen.includes(value)
      if (isChosen !== before.includes(value))
        for (const { id } of dates) await setAdmitted(id, saved.id, isChosen)
    }
    await props.onsaved()
  }
</script>

<Form submitLabel={m.common_save()} onsubmit={save}>
  {#if !pass}<Field
      label={m.admin_season_name()}
      name="name"
      bind:value={name}
      required
      maxlength={200}
    />{/if}
  <Chips label={m.admin_season_valid()} hint={m.admin_season_valid_hint()} options={series} bind:chosen />
</Form>
