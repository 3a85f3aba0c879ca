<script lang="ts">
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import AccountForm from './AccountForm.svelte'
  import AccountRow from './AccountRow.svelte'

  const REFRESH_EVERY_MS = 2000

  const team = new Resource(async () => {
    const [accounts, sessions] = await Promise.all([
      staff.call('GET /v1/staff'),
      staff.call('GET /v1/sessions'),
    ])
    return { accounts: accounts.items, sessions: sessions.items }
  })
  let adding = $state(false)

  function changed(): void {
    adding = false
    void staff.refresh()
    void team.refresh()
  }

  onMount(() => team.poll(REFRESH_EVERY_MS))
</script>

<Loaded resource={team}>
  {#snippet children({ accounts, sessions })}
    <Card title={m.staff_accounts()}>
      {#snippet aside()}<Button variant="primary" onclick={() => (adding = true)}>
          {m.staff_add()}
        </Button>{/snippet}
      {#each accounts as account (account.id)}
        <AccountRow
          {account}
          signedIn={sessions.some(({ accountId }) => accountId === account.id)}
          onchange={changed}
        />
      {/each}
    </Card>
    <Dialog bind:open={adding} title={m.staff_add()}><AccountForm onsaved={changed} /></Dialog>
  {/snippet}
</Loaded>
