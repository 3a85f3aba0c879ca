<script lang="ts">
  import { Action } from '../action.svelte.ts'
  import Button from '../Button.svelte'
  import Dialog from '../Dialog.svelte'
  import Field from '../Field.svelte'
  import Form from '../Form.svelte'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import { guestName, verdictLabel } from '../verdicts/wording.ts'
  import type { Reception } from './reception.svelte.ts'

  const REASONS = [m.desk_reason_stepped_out, m.desk_reason_mistake, m.desk_reason_id, m.desk_reason_manager]

  const { desk }: { desk: Reception } = $props()

  const denial = $derived(desk.overriding)
  const action = new Action()
  let ownReason = $state('')

  function close(): void {
    desk.overriding = action.error = undefined
    ownReason = ''
  }

  function letIn(override: string): Promise<void> {
    return action.run(async () => {
      if (!denial?.pass) return
      await desk.checkIn({ passId: denial.pass.id, direction: denial.direction, override }, denial.lockId)
      close()
    })
  }
</script>

{#if denial?.pass}
  <Dialog bind:open={() => true, close} title={m.desk_override_title({ name: guestName(denial.pass) })}>
    <p>
      {m.desk_override_lead({ reason: verdictLabel(denial, desk.asksCredential(denial.lockId)) })}
    </p>
    <div>
      {#each REASONS as reason (reason)}
        <Button onclick={() => letIn(reason())}>{reason()}</Button>
      {/each}
    </div>
    <Form submitLabel={m.desk_override_confirm()} onsubmit={() => letIn(ownReason)}>
      <Field label={m.desk_reason_other()} bind:value={ownReason} required pattern=".*\S.*" maxlength={500} />
    </Form>
    {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  </Dialog>
{/if}

<style>
  div {
    display: grid;
    gap: 0.5rem;
  }
</style>
