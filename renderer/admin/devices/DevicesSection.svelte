<script lang="ts">
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import Phones from '../parts/phones/Phones.svelte'
  import { route } from '../route.svelte.ts'
  import PairDevice from './PairDevice.svelte'
  import SessionRow from './SessionRow.svelte'

  const REFRESH_EVERY_MS = 2000

  const signedIn = new Resource(() => staff.call('GET /v1/sessions'))
  let pairing = $state(route.query.has('pair'))

  onMount(() => signedIn.poll(REFRESH_EVERY_MS))
</script>

<Loaded resource={signedIn}>
  {#snippet children({ items: sessions })}
    <Card title={m.staff_devices()}>
      {#snippet aside()}<Button variant="primary" onclick={() => (pairing = true)}>
          {m.staff_pair()}
        </Button>{/snippet}
      {#each sessions as session (session.id)}
        <SessionRow {session} onchange={() => void signedIn.refresh()} />
      {/each}
    </Card>
    <Phones />
    <Dialog bind:open={pairing} title={m.staff_pair()}><PairDevice {sessions} /></Dialog>
  {/snippet}
</Loaded>
