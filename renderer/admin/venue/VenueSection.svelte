<script lang="ts">
  import { onMount } from 'svelte'
  import type { VenueChange } from '../../../shared/venue/venue.ts'
  import { branding } from '../../ui/branding.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { reachabilityAdvice } from '../../ui/reachability.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { shell } from '../../ui/shell.ts'
  import LookCard from './LookCard.svelte'
  import StartAtLoginCard from './StartAtLoginCard.svelte'
  import VenueForm from './VenueForm.svelte'

  const settings = new Resource(() => staff.call('GET /v1/venue'))
  const reachability = new Resource(() => staff.call('GET /v1/venue/reachability'))

  function check(): void {
    reachability.set(undefined)
    void reachability.refresh()
  }

  async function save(change: VenueChange): Promise<void> {
    settings.set(await staff.call('PATCH /v1/venue', { body: change }))
    void branding.refresh()
    check()
  }

  onMount(() => {
    void settings.refresh()
    check()
  })
</script>

<Loaded resource={settings}>
  {#snippet children(venue)}
    <Card title={m.admin_venue_settings()}><VenueForm {venue} onsave={save} /></Card>
    <LookCard />
    <Card title={m.admin_address()}>
      {#snippet aside()}<Button onclick={check}>{m.admin_check_again()}</Button>{/snippet}
      <code>{reachability.value?.publicUrl ?? venue.publicUrl}</code>
      <Loaded resource={reachability}>
        {#snippet children(found)}
          {@const advice = reachabilityAdvice(found, venue)}
          <Notice tone={advice ? 'warning' : 'success'}>{advice ?? m.admin_reachable()}</Notice>
        {/snippet}
      </Loaded>
    </Card>
    {#if shell}<StartAtLoginCard {shell} />{/if}
  {/snippet}
</Loaded>

<style>
  code {
    font-size: 1.1rem;
    overflow-wrap: anywhere;
  }
</style>
