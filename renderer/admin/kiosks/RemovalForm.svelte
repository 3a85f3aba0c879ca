<script lang="ts">
  import { type FleetView, type KioskView, PassFate } from '../../../shared/fleet/fleet.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { staff } from '../../ui/session.svelte.ts'

  interface Props {
    kiosk: Pick<KioskView, 'isHost' | 'isConnected' | 'passesIssued'>
    ids: string[]
    onsaved: (view: FleetView) => void
  }

  const { kiosk, ids, onsaved }: Props = $props()

  const id = $props.id()
  const action = new Action()
  // None is chosen for the admin: each has a price, and none can be taken back.
  let passes = $state<PassFate>()

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault()
    void action.run(async () => {
      if (!passes) return
      let view: FleetView | undefined
      for (const one of ids)
        view = await staff.call('POST /v1/venue/kiosks/:id/removal', { id: one, body: { passes } })
      if (view) onsaved(view)
    })
  }
</script>

<form {onsubmit}>
  <p>{m.fleet_remove_text()} {kiosk.isHost ? m.fleet_remove_host() : ''}</p>
  {#if kiosk.isConnected}<Notice tone="warning">{m.fleet_remove_connected()}</Notice>{/if}
  <fieldset>
    <legend>{m.fleet_fate({ number: kiosk.passesIssued.toLocaleString(getLocale()) })}</legend>
    {#each PassFate.options as fate (fate)}
      <label>
        <input type="radio" name={id} value={fate} required bind:group={passes} />
        <strong>{m[`fleet_fate_${fate}`]()}</strong>
        <span>{m[`fleet_fate_${fate}_text`]()}</span>
      </label>
    {/each}
  </fieldset>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  <Button type="submit" variant="danger">{m.fleet_remove_submit()}</Button>
</form>

<style>
  form {
    display: grid;
    gap: 1rem;
  }
  fieldset {
    display: grid;
    gap: 0.5rem;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: 0.5rem;
    padding: 0;
    font-weight: 600;
  }
  label {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.1rem 0.6rem;
    align-items: center;
    padding: 0.65rem 0.8rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: var(--brand);
    background: var(--brand-soft);
  }
  input {
    width: 1.1rem;
    height: 1.1rem;
    margin: 0;
    accent-color: var(--brand);
  }
  span {
    grid-column: 2;
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
</style>
