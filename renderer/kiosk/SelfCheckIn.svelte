<script lang="ts">
  import { MAX_TYPED_LENGTH } from '../../shared/self-check-in/offer.ts'
  import type { SelfCheckInSettings } from '../../shared/self-check-in/self-check-in.ts'
  import { ApiError } from '../ui/api.ts'
  import Button from '../ui/Button.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { guest } from './guest.svelte.ts'
  import GuestPanel from './GuestPanel.svelte'

  interface Props {
    settings: SelfCheckInSettings
    onsubmit: (name: string, proof: string) => Promise<void>
    oncancel: () => void
  }

  const { settings, onsubmit, oncancel }: Props = $props()

  const id = $props.id()
  const typed = $state({ name: '', proof: '' })
  let asking = $state<keyof typeof typed>('name')
  let isBusy = $state(false)
  /** A function, so that the words follow a change of language. */
  let problem = $state<() => string>()

  const asksName = $derived(asking === 'name')
  const proofLabel = $derived(settings.proof === 'field' ? settings.field : m[`self_${settings.proof}`]())

  function wordsFor(error: unknown): () => string {
    const code = error instanceof ApiError && error.code
    if (code === 'guest_not_recognised') return m.self_no_match
    return code === 'too_many_attempts' ? m.self_paused : m.self_failed
  }

  function ask(what: typeof asking): void {
    asking = what
    problem = undefined
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault()
    if (isBusy) return
    if (!typed[asking].trim()) return void (problem = m.self_empty)
    // The name is not sent by itself, so nothing can say whether it is on the list.
    if (asksName) return ask('proof')
    problem = undefined
    isBusy = true
    await onsubmit(typed.name, typed.proof).catch((error: unknown) => (problem = wordsFor(error)))
    isBusy = false
  }
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && oncancel()} />

<GuestPanel latinFirst={!asksName && settings.proof !== 'field'} {oncancel} ongone={() => guest.leave()}>
  <form id="{id}-form" onsubmit={submit}>
    <h1>
      {#if asksName}{m.self_start()}{:else}<bdi>{typed.name}</bdi>{/if}
    </h1>
    <label for={id}><bdi>{asksName ? m.self_name() : proofLabel}</bdi></label>
    {#key asking}
      <input
        {id}
        class="control"
        dir="auto"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        maxlength={MAX_TYPED_LENGTH}
        aria-describedby="{id}-hint"
        bind:value={typed[asking]}
        oninput={() => (problem = undefined)}
        {@attach (input) => input.focus()}
      />
    {/key}
    <div class="notes">
      <p id="{id}-hint" hidden={!!problem || isBusy}>
        {asksName ? m.self_name_hint() : m.self_proof_hint()}
      </p>
      <p class={{ problem }} aria-live="assertive">{isBusy ? m.self_checking() : problem?.()}</p>
    </div>
  </form>
  {#snippet buttons()}
    {#if !asksName}<Button onclick={() => ask('name')}>{m.self_back()}</Button>{/if}
    <Button type="submit" form="{id}-form" variant="primary">
      {asksName ? m.self_next() : m.self_submit()}
    </Button>
  {/snippet}
</GuestPanel>

<style>
  form {
    grid-template-columns: minmax(0, 1fr);
    display: grid;
    gap: 0.3em;
    align-content: start;
  }
  h1 {
    overflow: hidden;
    color: var(--ink-soft);
    font-size: 1em;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  label {
    font-size: 1.6em;
    font-weight: 700;
    line-height: 1.2;
    overflow-wrap: anywhere;
  }
  input {
    min-height: 2em;
    font-size: 1.5em;
  }
  .notes {
    min-height: 1.5em;
    color: var(--ink-soft);
  }
  .problem {
    color: var(--deny);
    font-weight: 600;
  }
</style>
