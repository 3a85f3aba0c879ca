<script lang="ts">
  import { onMount } from 'svelte'
  import type { HeldDeed, HeldLeft } from '../../../../shared/door/phones.ts'
  import { Action } from '../../../ui/action.svelte.ts'
  import Button from '../../../ui/Button.svelte'
  import ButtonRow from '../../../ui/ButtonRow.svelte'
  import ConfirmButton from '../../../ui/ConfirmButton.svelte'
  import Loaded from '../../../ui/Loaded.svelte'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { Resource } from '../../../ui/resource.svelte.ts'
  import { staff } from '../../../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../../../ui/time.ts'

  const { phoneId: id, onsettled }: { phoneId: string; onsettled: (held: number) => void } = $props()
  const waiting = new Resource(() => staff.call('GET /v1/phones/:id/held', { id }))
  const action = new Action()
  let left = $state<string[]>([])
  let stuck = $state(0)
  const ids = $derived(waiting.value?.items.map((deed) => deed.id).filter((one) => !left.includes(one)) ?? [])

  function what({ kind, decision, direction, look, change = 0 }: HeldDeed): string {
    if (kind === 'click') return m.phones_deed_click({ change: change > 0 ? `+${change}` : `${change}` })
    if (kind === 'undo') return m.phones_deed_undo()
    if (kind === 'unknown') return m.phones_deed_unknown()
    if (kind !== 'verdict') return m.phones_deed_roll_call()
    if (look) return m.phones_deed_look()
    if (decision === 'deny') return m.phones_deed_denied()
    return direction === 'in' ? m.phones_deed_in() : m.phones_deed_out()
  }

  function toggle(deedId: string): void {
    left = left.includes(deedId) ? left.filter((one) => one !== deedId) : [...left, deedId]
  }

  async function settle(request: Promise<HeldLeft>, asked: number): Promise<void> {
    const { settled, held } = await request
    stuck = asked - settled
    await waiting.refresh()
    onsettled(held)
  }

  const accept = (): Promise<void> =>
    settle(staff.call('POST /v1/phones/:id/held/accept', { id, body: { ids } }), ids.length)
  const discard = (): Promise<void> =>
    settle(staff.call('POST /v1/phones/:id/held/discard', { id, body: { ids } }), ids.length)

  onMount(() => void waiting.refresh())
</script>

<p>{m.phones_held_text()}</p>
<Loaded resource={waiting}>
  {#snippet children({ items })}
    <ul>
      {#each items as deed (deed.id)}
        <li>
          <label>
            <input type="checkbox" checked={!left.includes(deed.id)} onchange={() => toggle(deed.id)} />
            <span>
              <strong>{[deed.name, what(deed)].filter(Boolean).join(' · ')}</strong>
              <small>{clockTime(deed.at, localTimeZone())} · {m[`phones_why_${deed.why}`]()}</small>
            </span>
          </label>
        </li>
      {/each}
    </ul>
  {/snippet}
</Loaded>
{#if stuck > 0}<Notice tone="warning">{m.phones_stuck({ count: stuck })}</Notice>{/if}
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
{#if ids.length > 0}
  <ButtonRow>
    <Button variant="primary" onclick={() => action.run(accept)}>
      {m.phones_accept({ count: ids.length })}
    </Button>
    <ConfirmButton
      label={m.phones_discard()}
      title={m.phones_discard_title()}
      text={m.phones_discard_text()}
      onconfirm={discard}
    />
  </ButtonRow>
{/if}

<style>
  ul {
    max-height: 45vh;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
  label {
    display: flex;
    gap: 0.8rem;
    align-items: center;
    padding: 0.6rem 0.2rem;
    border-top: 1px solid var(--line);
    cursor: pointer;
  }
  input {
    flex: none;
    width: 1.25rem;
    height: 1.25rem;
    accent-color: var(--brand);
  }
  span {
    display: grid;
    overflow-wrap: anywhere;
  }
  small {
    color: var(--ink-soft);
  }
</style>
