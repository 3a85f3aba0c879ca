<script lang="ts">
  import { untrack } from 'svelte'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import { labelsAt } from '../../../shared/passes/fields.ts'
  import type { SelfCheckInSettings } from '../../../shared/self-check-in/self-check-in.ts'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'

  const { event, saved, labels }: { event: VenueEvent; saved: SelfCheckInSettings; labels: string[] } =
    $props()

  const choices: Omit<SelfCheckInSettings, 'enabled'>[] = untrack(() => [
    { proof: 'email' },
    { proof: 'order' },
    // A copied event has its setting before it has guests.
    ...[...new Set([...labels, saved.field ?? []].flat())].map((field) => ({
      proof: 'field' as const,
      field,
    })),
  ])
  const keyOf = ({ proof, field }: (typeof choices)[number]): string =>
    proof === 'field' ? `field ${field}` : proof

  let enabled = $state(untrack(() => saved.enabled))
  let chosenKey = $state(untrack(() => keyOf(saved)))
  const chosen = $derived(choices.find((choice) => keyOf(choice) === chosenKey) ?? saved)
  const isOnShow = $derived(
    [...labelsAt(event, 'screen'), ...labelsAt(event, 'badge')].some((label) => label === chosen.field),
  )
  const options = $derived(
    choices.map((choice) => ({
      value: keyOf(choice),
      label: m[`selfsetup_${choice.proof}`]({ label: choice.field ?? '' }),
    })),
  )

  const save = (): Promise<unknown> =>
    staff.call('PUT /v1/events/:id/self-check-in', { id: event.id, body: { ...chosen, enabled } })
</script>

<Form submitLabel={m.selfsetup_save()} successText={m.selfsetup_saved()} onsubmit={save}>
  <Switch label={m.selfsetup_allow()} hint={m.selfsetup_allow_hint()} bind:checked={enabled} />
  {#if enabled}
    <Select
      label={m.selfsetup_proof()}
      hint={m.selfsetup_proof_hint()}
      name="proof"
      {options}
      bind:value={chosenKey}
    />
    {#if isOnShow}<Notice tone="warning">{m.selfsetup_on_show()}</Notice>{/if}
    {#if event.keyBoundOnly}<Notice tone="warning">{m.selfsetup_phones_only()}</Notice>{/if}
  {/if}
</Form>
