<script lang="ts">
  import { onMount } from 'svelte'
  import type { NatsAccess } from '../../../shared/fleet/nats.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import More from '../../ui/More.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { refusalText, translated } from '../../ui/refusals.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import NatsForm from './NatsForm.svelte'

  const POLL_MS = 2000
  const STATES = {
    working: { tone: 'success', text: m.nats_working },
    waiting: { tone: 'warning', text: m.nats_waiting },
    unreachable: { tone: 'error', text: m.nats_unreachable },
  } as const

  const nats = new Resource(() => staff.call('GET /v1/venue/nats'))
  const isInUse = $derived(!!nats.value?.enabled)
  let isEditing = $state(false)

  async function save(access: NatsAccess): Promise<void> {
    nats.set(await staff.call('PUT /v1/venue/nats', { body: access }).catch(translated('nats')))
    isEditing = false
  }

  async function turnOff(): Promise<void> {
    nats.set(await staff.call('DELETE /v1/venue/nats'))
    isEditing = false
  }

  onMount(() => nats.poll(POLL_MS))
</script>

<More label={m.rules_advanced()} open={isInUse}>
  <Card title={m.nats_title()}>
    {#snippet aside()}
      {#if nats.value?.enabled}
        {@const { tone, text } = STATES[nats.value.state]}
        <Badge {tone}>{text()}</Badge>
      {/if}
    {/snippet}
    <Loaded resource={nats}>
      {#snippet children(view)}
        {#if view.enabled}
          <p class="wraps">{m.nats_in_use({ url: view.url })}</p>
          {#if view.problem}<Notice tone="error">{refusalText('nats', view.problem)}</Notice>{/if}
          {#if view.state !== 'working'}<Notice tone="warning">{m.nats_alone()}</Notice>{/if}
          {#if view.replicas === 1}<Notice tone="warning">{m.nats_one_copy()}</Notice>{/if}
        {:else}
          <p>{m.nats_lead()}</p>
        {/if}
        <div class="buttons">
          <Button aria-expanded={isEditing} onclick={() => (isEditing = !isEditing)}>
            {isEditing ? m.common_cancel() : view.enabled ? m.nats_change() : m.nats_set_up()}
          </Button>
          {#if view.enabled}
            <ConfirmButton
              label={m.nats_off()}
              title={m.nats_off_title()}
              text={m.nats_off_text()}
              onconfirm={turnOff}
            />
          {/if}
        </div>
        {#if isEditing}<NatsForm {view} onsave={save} />{/if}
      {/snippet}
    </Loaded>
  </Card>
</More>

<style>
  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }

  .wraps {
    overflow-wrap: anywhere;
  }
</style>
