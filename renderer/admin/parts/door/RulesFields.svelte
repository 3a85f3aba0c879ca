<script lang="ts">
  import Field from '../../../ui/Field.svelte'
  import FieldRow from '../../../ui/FieldRow.svelte'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import Select from '../../../ui/Select.svelte'
  import Switch from '../../../ui/Switch.svelte'
  import Group from '../../../ui/Group.svelte'
  import NameChoice from './NameChoice.svelte'
  import { listsInUse, tiersInUse } from './names-in-use.ts'
  import NumberField from './NumberField.svelte'
  import type { RulesDraft } from './rules-draft.ts'
  import WeeklyHours from './WeeklyHours.svelte'

  const LIMITS = ['event', 'day', 'none'] as const
  const MOMENT = { type: 'datetime-local', max: '9999-12-31T23:59' } as const

  interface Props {
    /** A new door may have none yet. */
    eventId?: string
    timeZone: string
    /** Left out where the same form sets it. */
    dayEndsAt?: string
    areas: string[]
    /** Whether the door can tell one guest from another. */
    counts: boolean
    draft: RulesDraft
  }

  let { eventId, timeZone, dayEndsAt, areas, counts, draft = $bindable() }: Props = $props()
  const areasId = $props.id()
</script>

<Group title={m.rules_who()}>
  <NameChoice
    name="tiers"
    label={m.rules_tiers()}
    hint={m.rules_tiers_hint()}
    otherLabel={m.rules_other_tier()}
    addLabel={m.rules_add_tier()}
    load={() => tiersInUse(eventId)}
    bind:chosen={draft.tiers}
  />
  {#if counts}
    <NameChoice
      name="lists"
      label={m.rules_lists()}
      hint={m.rules_lists_hint()}
      otherLabel={m.rules_other_list()}
      addLabel={m.rules_add_list()}
      load={() => listsInUse(eventId)}
      bind:chosen={draft.lists}
    />
  {/if}
</Group>

<Group title={m.rules_when()}>
  <FieldRow>
    <Field
      label={m.rules_opens_at()}
      hint={m.rules_moment_hint({ zone: timeZone })}
      name="opensAt"
      bind:value={draft.opensAt}
      {...MOMENT}
    />
    <Field
      label={m.rules_closes_at()}
      name="closesAt"
      bind:value={draft.closesAt}
      min={draft.opensAt}
      {...MOMENT}
    />
  </FieldRow>
  <WeeklyHours bind:hours={draft.hours} />
</Group>

<Group title={m.rules_how_often()}>
  {#if counts}
    <FieldRow>
      <Select
        label={m.rules_limit()}
        hint={draft.limit === 'day' && dayEndsAt ? m.rules_day_hint({ time: dayEndsAt }) : undefined}
        options={LIMITS.map((value) => ({ value, label: m[`rules_limit_${value}`]() }))}
        bind:value={draft.limit}
      />
      {#if draft.limit !== 'none'}
        <NumberField label={m.rules_entries()} bind:value={draft.entries} min={1} max={10_000} required />
      {/if}
    </FieldRow>
    {#if draft.limit !== 'none'}
      <Switch label={m.rules_reentry()} hint={m.rules_reentry_hint()} bind:checked={draft.reentry} />
    {/if}
    <NumberField
      label={m.rules_wait()}
      hint={m.rules_wait_hint()}
      bind:value={draft.waitMinutes}
      min={0}
      max={100_000}
    />
  {:else}
    <Notice>{m.doors_needs_identity()}</Notice>
  {/if}
</Group>

<Group title={m.rules_where()}>
  <Switch label={m.rules_inner()} hint={m.rules_inner_hint()} bind:checked={draft.inner} />
  {#if draft.inner}
    <Field
      label={m.rules_area()}
      hint={m.rules_area_hint()}
      name="area"
      bind:value={draft.area}
      list={areasId}
      required
      pattern=".*\S.*"
      maxlength={100}
    />
    <datalist id={areasId}>
      {#each areas as area (area)}<option value={area}></option>{/each}
    </datalist>
    {#if counts}<Switch
        label={m.rules_inside_only()}
        hint={m.rules_inside_only_hint()}
        bind:checked={draft.insideOnly}
      />{/if}
  {/if}
  {#if counts}
    <NumberField
      label={m.rules_capacity()}
      hint={m.rules_capacity_hint()}
      name="capacity"
      bind:value={draft.capacity}
      min={0}
      max={10_000_000}
    />
  {/if}
</Group>
