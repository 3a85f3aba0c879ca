<script lang="ts">
  import { onMount } from 'svelte'
  import { Action } from '../../ui/action.svelte.ts'
  import { call } from '../../ui/api.ts'
  import Button from '../../ui/Button.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import More from '../../ui/More.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { phone } from '../engine/phone.svelte.ts'
  import InstallRoot from './InstallRoot.svelte'
  import { quickSteps, systemOfThisPhone } from './steps.ts'
  import Steps from './Steps.svelte'

  const SYSTEMS = [
    ['ios', 'iPhone, iPad'],
    ['android', 'Android'],
  ] as const

  const { unsent }: { unsent: number } = $props()

  const certificate = new Resource(() => call('GET /staff-certificate'))
  const moving = new Action()
  const reloadsAlone = isSecureContext && !!navigator.serviceWorker?.controller
  let system = $state(systemOfThisPhone())

  /** Opens this door at another address of the computer, signed in as the same phone. */
  async function move(base: string): Promise<void> {
    const { token } = await staff.call('POST /v1/me/links')
    const lock = new URLSearchParams(location.search).get('lock') ?? phone.door?.id
    // The new address has a storage of its own, and nothing would ever wipe the list at this one.
    if (!(await phone.leave())) return
    location.assign(`${base}/door${lock ? `?${new URLSearchParams({ lock })}` : ''}#pair=${token}`)
  }

  onMount(() => void (reloadsAlone || certificate.refresh()))
</script>

{#snippet systems()}
  <div class="systems" role="group" aria-label={m.guide_system()}>
    {#each SYSTEMS as [value, label] (value)}
      <button type="button" aria-pressed={system === value} onclick={() => (system = value)}>{label}</button>
    {/each}
  </div>
{/snippet}

{#snippet go(base: string)}
  {#if unsent > 0}<Notice tone="warning">{m.guide_unsent()}</Notice>{/if}
  {#if moving.error}<Notice tone="error">{moving.error}</Notice>{/if}
  <Button variant="primary" large disabled={unsent > 0} onclick={() => moving.run(() => move(base))}>
    {m.guide_move()}
  </Button>
{/snippet}

<div class="guide">
  {#if reloadsAlone}
    <Notice tone="success">{m.guide_ready()}</Notice>
  {:else}
    <Loaded resource={certificate}>
      {#snippet children(root)}
        {#if location.origin === root.url && root.coversUrl}
          {@render systems()}
          <InstallRoot {system} {root} />
          <p>{m.guide_then_reload()}</p>
        {:else if isSecureContext}
          <Notice>{m.guide_nothing_to_install()}</Notice>
        {:else if root.trustedUrl}
          <p>{m.guide_trusted()}</p>
          {@render go(root.trustedUrl)}
        {:else}
          {@render systems()}
          <p>{m.guide_quick_why()}</p>
          <Steps steps={quickSteps(system, new URL(root.url).hostname)} />
          {@render go(root.url)}
          {#if root.coversUrl}
            <More label={m.guide_full()}>
              <InstallRoot {system} {root} />
              {@render go(root.url)}
            </More>
          {/if}
        {/if}
      {/snippet}
    </Loaded>
  {/if}
</div>

<style>
  .guide {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
  }
  .guide :global(summary) {
    padding-block: 0.6rem;
    color: var(--ink);
  }
  .systems {
    display: grid;
    grid-template-columns: 1fr 1fr;
  }
  button {
    min-height: 2.75rem;
    border: 0;
    border-bottom: 2px solid var(--line);
    color: var(--ink-soft);
    background: none;
    font-weight: 600;
    cursor: pointer;
  }
  button[aria-pressed='true'] {
    border-color: var(--ink);
    color: var(--ink);
  }
</style>
