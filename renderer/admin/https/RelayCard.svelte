<script lang="ts">
  import { onMount } from 'svelte'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Relay } from './relay.svelte.ts'
  import RelayChecks from './RelayChecks.svelte'
  import WalletHome from './WalletHome.svelte'

  const relay = new Relay()
  let invitation = $state('')

  async function connect(): Promise<void> {
    await relay.connect(invitation)
    invitation = ''
  }

  onMount(() => void relay.load())
</script>

<Card title={m.relay_title()}>
  {#snippet aside()}
    {#if relay.view.value?.relay}<Badge tone="success">{m.relay_in_use()}</Badge>{/if}
  {/snippet}
  <Loaded resource={relay.view}>
    {#snippet children(view)}
      {#if view.relay}
        <p>{view.relay.isSelf ? m.relay_is_self() : m.relay_reached_at()} <code>{view.publicUrl}</code></p>
        {#if view.keepsOwnUrl}<Notice>{m.relay_keeps_own_url()}</Notice>{/if}
        <Loaded resource={relay.check}>
          {#snippet children(check)}<RelayChecks {check} />{/snippet}
        </Loaded>
        <ButtonRow>
          <Button onclick={() => relay.checkAgain()}>{m.admin_check_again()}</Button>
          <ConfirmButton
            label={m.relay_stop()}
            title={m.relay_stop_title()}
            text={m.relay_stop_text()}
            onconfirm={() => relay.dismiss()}
          />
        </ButtonRow>
      {:else}
        <p>{m.relay_intro()}</p>
        <ol>
          <li>
            {m.relay_step_serve()}
            <code>gatehouse serve --data DIR --public-url https://door.example.org</code>
          </li>
          <li>{m.relay_step_invite()} <code>gatehouse invite</code></li>
        </ol>
        <Form submitLabel={m.relay_connect()} onsubmit={connect}>
          <Field
            label={m.relay_invitation()}
            hint={m.relay_invitation_hint()}
            placeholder="gatehouse-join.…"
            spellcheck="false"
            required
            bind:value={invitation}
          />
        </Form>
      {/if}
      <WalletHome {view} onmove={(kiosk) => relay.moveWallet(kiosk)} />
    {/snippet}
  </Loaded>
</Card>

<style>
  ol {
    display: grid;
    gap: 0.75rem;
    margin: 0;
    padding-inline-start: 1.25rem;
  }

  code {
    display: block;
    margin-top: 0.25rem;
    overflow-wrap: anywhere;
  }
</style>
