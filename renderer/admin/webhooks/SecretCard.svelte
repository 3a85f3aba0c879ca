<script lang="ts">
  import type { SigningSecret } from '../../../shared/issuer/webhooks.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../../ui/time.ts'
  import Copyable from '../../ui/Copyable.svelte'

  let shown = $state<SigningSecret>()
  const action = new Action()

  async function toggle(): Promise<void> {
    shown = shown ? undefined : await staff.call('GET /v1/webhooks/secret')
  }
</script>

<Card title={m.webhooks_secret()}>
  {#snippet aside()}
    <ButtonRow>
      <Button onclick={() => action.run(toggle)}>{shown ? m.webhooks_hide() : m.webhooks_show()}</Button>
      <ConfirmButton
        variant="plain"
        label={m.webhooks_rotate()}
        title={m.webhooks_rotate_title()}
        text={m.webhooks_rotate_text()}
        onconfirm={async () => (shown = await staff.call('POST /v1/webhooks/secret/rotate'))}
      />
    </ButtonRow>
  {/snippet}
  <p>{m.webhooks_secret_lead()}</p>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  {#if shown}
    <Copyable
      label={m.webhooks_secret_current()}
      text={shown.secret}
      hint={shown.previousUntil &&
        m.webhooks_overlap({ time: clockTime(shown.previousUntil, localTimeZone()) })}
    />
  {/if}
</Card>
