<script lang="ts">
  import { reasonLabel } from '../reasons.ts'
  import Dialog from '../Dialog.svelte'
  import { m } from '../paraglide/messages.js'
  import { staff } from '../session.svelte.ts'
  import FieldList from '../verdicts/FieldList.svelte'
  import { fieldsOf } from '../verdicts/wording.ts'
  import IdCode from './IdCode.svelte'
  import StepPrompt from './StepPrompt.svelte'
  import { waitingGuests } from './waiting-guests.svelte.ts'

  const { all } = $derived(waitingGuests)
  const leave = (key: string): void => waitingGuests.drop((guest) => guest.key === key)
</script>

<!-- A guest who scans again keeps what was answered so far, unless the door now asks something else. -->
{#each all.slice(0, 1) as guest (JSON.stringify([guest.key, guest.verdict.steps]))}
  {@const { verdict, key } = guest}
  {@const { pass, holderName, note, eventId, steps = [] } = verdict}
  <!-- A hand that rests beside the signature must not close it. -->
  <Dialog
    stays
    bind:open={() => true, () => leave(key)}
    title={pass?.name || holderName || reasonLabel('step_needed')}
  >
    {#if pass?.tier || all.length > 1}
      <p>
        {[pass?.tier, all.length > 1 && m.steps_more_waiting({ count: all.length - 1 })]
          .filter(Boolean)
          .join(' · ')}
      </p>
    {/if}
    <FieldList facts={fieldsOf(verdict)} />
    {#if note}<strong>{note}</strong>{/if}
    <StepPrompt
      {steps}
      {eventId}
      onanswers={(answers) => waitingGuests.answer(guest, answers)}
      oncancel={() => leave(key)}
    >
      {#snippet byId()}
        {#if verdict.takesId}
          <h4>{m.age_or_wallet()}</h4>
          {#key verdict.id}
            <IdCode session={staff} {verdict} onverdict={(next) => void waitingGuests.goOn(guest, next)} />
          {/key}
        {/if}
      {/snippet}
    </StepPrompt>
  </Dialog>
{/each}

<style>
  p {
    margin-top: -0.75rem;
    color: var(--ink-soft);
  }
  strong {
    padding: 0.6rem 0.9rem;
    border-radius: var(--radius);
    background: var(--warn-soft);
    overflow-wrap: anywhere;
  }
</style>
