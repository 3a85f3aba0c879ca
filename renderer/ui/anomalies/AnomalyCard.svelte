<script lang="ts">
  import { tick } from 'svelte'
  import { type Anomaly, MAX_REMARK_LENGTH } from '../../../shared/door/anomalies.ts'
  import Badge from '../Badge.svelte'
  import Button from '../Button.svelte'
  import Field from '../Field.svelte'
  import Form from '../Form.svelte'
  import { m } from '../paraglide/messages.js'
  import { staff } from '../session.svelte.ts'
  import { clockTime } from '../time.ts'
  import { guestName } from '../verdicts/wording.ts'
  import Happenings from './Happenings.svelte'

  interface Props {
    anomaly: Anomaly
    timeZone: string
    /** False on the guest's own card. */
    named?: boolean
    onseen: (remark: string) => Promise<void>
    onopen?: (passId: string) => void
  }

  const { anomaly, timeZone, named = true, onseen, onopen }: Props = $props()
  const { kind, pass, seen, mayBeReentry } = $derived(anomaly)
  const what = $derived(mayBeReentry ? m.anomalies_may_be_reentry() : m[`anomalies_kind_${kind}`]())
  const id = $props.id()

  let isMarking = $state(false)
  let remark = $state('')
  let field = $state<HTMLInputElement>()
  let card = $state<HTMLElement>()

  async function startMarking(): Promise<void> {
    isMarking = true
    await tick()
    field?.focus()
  }

  async function mark(): Promise<void> {
    await onseen(remark)
    isMarking = false
    card?.focus()
  }
</script>

<article class={{ unseen: !seen && !mayBeReentry }} aria-labelledby={id} tabindex="-1" bind:this={card}>
  <div class="head">
    <div {id}>
      <strong>{named ? guestName(pass) : what}</strong>
      {#if named}<p>{what}</p>{/if}
    </div>
    {#if seen}<Badge tone="success">{m.anomalies_seen()}</Badge>
    {:else if !mayBeReentry}<Badge tone="warning">{m.anomalies_new()}</Badge>{/if}
  </div>
  <Happenings {anomaly} {timeZone} />
  {#if seen}
    <div>
      <p>{m.anomalies_seen_by({ name: seen.by, time: clockTime(seen.at, timeZone) })}</p>
      {seen.remark}
    </div>
  {/if}
  {#if isMarking}
    <Form submitLabel={m.anomalies_mark()} onsubmit={mark}>
      <Field
        label={m.anomalies_remark()}
        bind:value={remark}
        bind:element={field}
        maxlength={MAX_REMARK_LENGTH}
      />
    </Form>
  {:else}
    <div class="actions">
      {#if !seen && staff.can('door:correct')}<Button onclick={startMarking}>
          {m.anomalies_mark_ask()}
        </Button>{/if}
      {#if onopen}<Button variant="quiet" onclick={() => onopen(pass.id)}>{m.desk_fix_open()}</Button>{/if}
    </div>
  {/if}
</article>

<style>
  article {
    display: grid;
    gap: 0.7rem;
    padding: 0.9rem 1rem;
    border: 1px solid var(--line);
    border-inline-start-width: 4px;
    border-radius: var(--radius);
    background: var(--surface);
    overflow-wrap: anywhere;
  }
  .unseen {
    border-inline-start-color: #e0a020;
  }
  .head {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.75rem;
    align-items: start;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
  .actions:not(:has(:global(button))) {
    display: none;
  }
</style>
