<script lang="ts">
  import type { Party } from '../../../shared/door/party.ts'
  import type { Verdict } from '../../../shared/door/verdict.ts'
  import { Action } from '../action.svelte.ts'
  import Badge from '../Badge.svelte'
  import Button from '../Button.svelte'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import { staff } from '../session.svelte.ts'
  import { guestName, verdictLabel } from '../verdicts/wording.ts'
  import type { Reception } from './reception.svelte.ts'
  import UndoTaps from './UndoTaps.svelte'

  const { desk, party }: { desk: Reception; party: Party } = $props()

  const id = $props.id()
  const action = new Action()
  let ticked = $state<string[]>([])
  let verdicts = $state.raw<Verdict[]>([])

  const awaited = $derived(
    staff.can('door:scan')
      ? party.members.filter(({ inside, status }) => !inside && status === 'valid').map(({ id }) => id)
      : [],
  )
  // A ticked guest may come in by another door. That must not turn the button into one for all the others.
  const chosen = $derived(ticked.length > 0 ? awaited.filter((one) => ticked.includes(one)) : awaited)
  const admitted = $derived(desk.taps.all.filter((tap) => verdicts.some(({ id }) => id === tap.verdict.id)))

  function toggle(passId: string): void {
    const others = ticked.filter((one) => one !== passId && awaited.includes(one))
    ticked = ticked.includes(passId) ? others : [...others, passId]
  }

  async function checkIn(): Promise<void> {
    verdicts = []
    await desk.checkInParty(chosen, (verdict) => {
      verdicts = [...verdicts.filter(({ pass }) => pass?.id !== verdict.pass?.id), verdict]
    })
    ticked = []
  }
</script>

<div class="party" role="group" aria-labelledby={id}>
  <h3 {id}>{m.desk_party(party)}</h3>
  <ul>
    {#each party.members as member (member.id)}
      {@const denial = verdicts.find(({ pass, decision }) => pass?.id === member.id && decision === 'deny')}
      {@const isAwaited = awaited.includes(member.id)}
      <li>
        <label>
          <input
            type="checkbox"
            disabled={!isAwaited}
            checked={member.inside || (isAwaited && ticked.includes(member.id))}
            onchange={() => toggle(member.id)}
          />
          <span>{guestName(member)} <small>{member.tier}</small></span>
        </label>
        {#if member.inside}
          <Badge tone="success">{m.desk_inside()}</Badge>
        {:else if member.status === 'suspended'}
          <Badge tone="warning">{m.desk_status_suspended()}</Badge>
        {:else if denial?.reason === 'step_needed'}
          <Button onclick={() => action.run(() => desk.finishSteps(denial))}>{verdictLabel(denial)}</Button>
        {:else if denial}
          <Button variant="danger" onclick={() => desk.showDenial(member.id, denial)}>
            {verdictLabel(denial)}
          </Button>
        {/if}
      </li>
    {/each}
  </ul>
  {#if awaited.length > 0}
    <Button disabled={chosen.length === 0} onclick={() => action.run(checkIn)}>
      {m[`desk_party_${ticked.length > 0 ? 'ticked' : 'rest'}`]({ count: chosen.length })}
    </Button>
  {/if}
  <UndoTaps
    {desk}
    passIds={admitted.map(({ passId }) => passId)}
    text={m.desk_party_done({ count: admitted.length })}
  />
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
</div>

<style>
  .party {
    display: grid;
    gap: 0.5rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  h3 {
    font-size: 1rem;
  }
  ul {
    max-height: 18rem;
    margin: 0;
    padding: 0;
    overflow: auto;
  }
  li,
  label {
    display: flex;
    gap: 0.6rem;
    align-items: center;
  }
  label {
    flex: 1;
    min-height: 2.75rem;
    overflow-wrap: anywhere;
  }
  input {
    flex: none;
    width: 1.25rem;
    height: 1.25rem;
    accent-color: var(--brand);
  }
  small {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
</style>
