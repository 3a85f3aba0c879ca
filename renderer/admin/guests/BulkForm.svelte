<script lang="ts">
  import { onDestroy } from 'svelte'
  import type { BulkChange } from '../../../shared/search/table.ts'
  import { ApiError } from '../../ui/api.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Meter from '../../ui/Meter.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { numberText } from '../../ui/numbers.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { BulkRun } from './bulk.svelte.ts'
  import type { Facets } from './table.svelte.ts'

  interface Props {
    eventId: string
    passIds: string[]
    facets: Facets
    /** Called once, also if the form is closed part of the way. */
    onfinished: (run: BulkRun) => void
  }

  const ACTIONS = {
    tier: m.table_do_tier,
    join: m.table_do_join,
    leave: m.table_do_leave,
    field: m.table_do_field,
    mail: m.table_do_mail,
    suspended: m.table_do_suspend,
    valid: m.table_do_reinstate,
    revoked: m.table_do_revoke,
  }
  type Choice = keyof typeof ACTIONS

  const { eventId, passIds, facets, onfinished }: Props = $props()
  const id = $props.id()
  const options = Object.entries(ACTIONS).map(([value, label]) => ({
    value: value as Choice,
    label: label(),
  }))
  let choice = $state<Choice>('tier')
  const draft = $state({ tier: '', list: '', label: '', text: '' })
  let run = $state.raw<BulkRun>()
  let unreported: BulkRun | undefined
  let running: Promise<void> | undefined

  const suggestions = $derived(
    choice === 'tier' ? facets.tiers : choice === 'field' ? facets.labels : facets.lists,
  )

  function submitLabel(): string {
    if (run) return m.table_go_on()
    if (choice === 'tier' && !draft.tier.trim()) return m.table_remove_tier()
    return choice === 'field' && !draft.text.trim() ? m.table_remove_field() : ACTIONS[choice]()
  }

  function changeOf(action: Choice): BulkChange {
    if (action === 'tier') return { action, tier: draft.tier }
    if (action === 'join' || action === 'leave') return { action, list: draft.list }
    if (action === 'field') return { action, label: draft.label, text: draft.text }
    return action === 'mail' ? { action } : { action: 'status', status: action }
  }

  async function apply(): Promise<void> {
    const current = (unreported = run ??= new BulkRun(eventId, passIds, changeOf(choice)))
    try {
      await (running = current.run())
    } catch (error) {
      const isRefused = error instanceof ApiError && error.status >= 400 && error.status < 500
      if (isRefused && current.done === 0) unreported = run = undefined
      throw error instanceof ApiError && error.code === 'mail_not_set_up'
        ? new Error(m.table_no_mail())
        : error
    }
    finish()
  }

  function finish(): void {
    if (unreported) onfinished(unreported)
    unreported = undefined
  }

  onDestroy(() => {
    unreported?.stop()
    void Promise.allSettled([running]).then(finish)
  })
</script>

<Form submitLabel={submitLabel()} onsubmit={apply}>
  {#if run}
    <Meter value={run.done} of={run.passIds.length} />
    <p role="status">
      {m.table_progress({ done: numberText(run.done), total: numberText(run.passIds.length) })}
    </p>
  {:else}
    <Select label={m.table_action()} {options} bind:value={choice} />
    {#if choice === 'tier'}
      <Field
        label={m.table_tier()}
        hint={m.table_blank_removes()}
        name="change.tier"
        list={id}
        bind:value={draft.tier}
      />
    {:else if choice === 'join' || choice === 'leave'}
      <Field label={m.table_list()} name="change.list" list={id} required bind:value={draft.list} />
    {:else if choice === 'field'}
      <Field label={m.table_field()} name="change.label" list={id} required bind:value={draft.label} />
      <Field
        label={m.table_text()}
        hint={m.table_blank_removes()}
        name="change.text"
        bind:value={draft.text}
      />
    {:else if choice === 'mail'}
      <Notice>{m.table_mail_hint()}</Notice>
    {:else if choice === 'suspended'}
      <Notice>{m.table_suspend_hint()}</Notice>
    {:else if choice === 'revoked'}
      <Notice tone="warning">{m.table_revoke_hint()}</Notice>
    {/if}
    <datalist {id}>
      {#each suggestions as value (value)}<option {value}></option>{/each}
    </datalist>
  {/if}
</Form>
